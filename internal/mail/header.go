package mail

import (
	"encoding/base64"
	"errors"
	"fmt"
	netmail "net/mail"
	"slices"
	"strings"

	"golang.org/x/net/idna"

	"github.com/receiptgen/receiptgen/internal/plaintext"
)

// Address is one mailbox, with its owner's name where that is known.
type Address struct{ name, mailbox string }

// NewAddress refuses anything but one address, so that an order cannot add a recipient.
func NewAddress(name, mailbox string) (Address, error) {
	const longest = 254 // RFC 5321, section 4.5.3.1
	if strings.TrimSpace(mailbox) == "" {
		return Address{}, errors.New("a message needs this address")
	}
	notAnAddress := fmt.Errorf("%.80q is not one e-mail address", mailbox)
	parsed, err := netmail.ParseAddress(mailbox)
	if err != nil || len(parsed.Address) > longest {
		return Address{}, notAnAddress
	}
	at := strings.LastIndex(parsed.Address, "@")
	domain := parsed.Address[at+1:]
	if !plaintext.IsASCII(domain) {
		if domain, err = idna.Lookup.ToASCII(domain); err != nil {
			return Address{}, notAnAddress
		}
	}
	return Address{name: plaintext.OneLine(name), mailbox: parsed.Address[:at+1] + domain}, nil
}

// String returns the address as a header has it.
func (a Address) String() string {
	if isPlain(a.name) {
		return (&netmail.Address{Name: a.name, Address: a.mailbox}).String()
	}
	return encodedWords(a.name) + " " + (&netmail.Address{Address: a.mailbox}).String()
}

func (a Address) domain() string { return a.mailbox[strings.LastIndex(a.mailbox, "@")+1:] }

// unstructured returns any text as the value of a header such as Subject.
func unstructured(text string) string {
	text = plaintext.OneLine(text)
	if isPlain(text) {
		return text
	}
	return encodedWords(text)
}

// isPlain reports whether a text can stand in a header as it is: it can be folded, and no reader would decode it.
func isPlain(text string) bool {
	const longestWord = 70
	isTooLong := func(word string) bool { return len(word) > longestWord }
	return plaintext.IsASCII(text) && !strings.Contains(text, "=?") && !slices.ContainsFunc(strings.Fields(text), isTooLong)
}

// encodedWords follows RFC 2047. Package mime would leave ASCII alone, even where it looks like an encoded word.
func encodedWords(text string) string {
	const bytesPerWord = 39 // so that the first one fits beside its header's name
	chunks := []string{""}
	for _, letter := range strings.Split(text, "") {
		if len(chunks[len(chunks)-1])+len(letter) > bytesPerWord {
			chunks = append(chunks, "")
		}
		chunks[len(chunks)-1] += letter
	}
	for i, chunk := range chunks {
		chunks[i] = "=?utf-8?b?" + base64.StdEncoding.EncodeToString([]byte(chunk)) + "?="
	}
	return strings.Join(chunks, " ")
}

// header folds a long value at its spaces.
func header(name, value string) string {
	const width = 76
	lines := []string{name + ":"}
	for i, word := range strings.Split(value, " ") {
		if i > 0 && len(lines[len(lines)-1])+1+len(word) > width {
			lines = append(lines, "")
		}
		lines[len(lines)-1] += " " + word
	}
	return strings.Join(lines, "\r\n") + "\r\n"
}
