package mail

import (
	"bytes"
	"encoding/base64"
	"io"
	"mime"
	mimeparts "mime/multipart"
	netmail "net/mail"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

// leaves returns each part that is no multipart as its type, its file's name and its content.
func leaves(contentType string, body io.Reader) (found []string) {
	_, parameters, _ := mime.ParseMediaType(contentType)
	parts := mimeparts.NewReader(body, parameters["boundary"])
	for {
		part, err := parts.NextPart()
		if err != nil {
			return found
		}
		contentType, content := part.Header.Get("Content-Type"), io.Reader(part)
		if strings.HasPrefix(contentType, "multipart/") {
			found = append(found, leaves(contentType, part)...)
			continue
		}
		if part.Header.Get("Content-Transfer-Encoding") == "base64" {
			content = base64.NewDecoder(base64.StdEncoding, part)
		}
		found = append(found, contentType, part.FileName(), string(must.Get(io.ReadAll(content))))
	}
}

func TestAnyTextComesBackAsItWas(t *testing.T) {
	pieces := []string{
		"Tea", " ", "\n", "\n.\n", ".", "Süß", "請求書", `"`, `\`, "<", ",", "=?utf-8?q?x?=", "\nBcc: a@b.example\n", "\n--=_mixed--\n", strings.Repeat("x", 75),
	}
	text := rapid.Map(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 20), func(chosen []string) string { return strings.Join(chosen, "") })
	rapid.Check(t, func(t *rapid.T) {
		name, body := text.Draw(t, "name"), text.Draw(t, "body")
		address := must.Get(NewAddress(name, "shop@shop.example"))
		m := &Message{From: address, To: address, Subject: name, Date: time.Unix(0, 0).UTC(), Text: body, HTML: "<p>" + body}
		crlf := strings.ReplaceAll(body, "\n", "\r\n")
		want := []string{"text/plain; charset=utf-8", "", crlf, "text/html; charset=utf-8", "", "<p>" + crlf}
		if rapid.Bool().Draw(t, "attaches") {
			m.Attachments = []Attachment{{"請求-7.pdf", "application/pdf", []byte(body)}}
			want = append(want, "application/pdf", "請求-7.pdf", body)
		}

		file := m.Bytes()
		for line := range strings.SplitSeq(string(file), "\r\n") {
			if len(line) > 160 || line == "." || !plaintext.IsASCII(line) || strings.ContainsAny(line, "\r\n") {
				t.Fatalf("a mail server would change the line %q", line)
			}
		}
		read := must.Get(netmail.ReadMessage(bytes.NewReader(file)))
		if got := leaves(read.Header.Get("Content-Type"), read.Body); !slices.Equal(got, want) {
			t.Errorf("got the parts %q, want %q", got, want)
		}
		name = strings.Join(strings.Fields(name), " ")
		subject := must.Get(new(mime.WordDecoder).DecodeHeader(read.Header.Get("Subject")))
		to := must.Get(read.Header.AddressList("To"))
		if subject != name || len(to) != 1 || to[0].Name != name || to[0].Address != "shop@shop.example" || len(read.Header) != 7 {
			t.Errorf("got %q to %q in %q", subject, to, read.Header)
		}
	})
}

func TestTheHeadOfAPlainMessage(t *testing.T) {
	m := &Message{
		From: must.Get(NewAddress("Tea & Co.", " shop@bäckerei.example ")), To: must.Get(NewAddress("", "Kim <kim@example.org>")),
		Subject: strings.Repeat("Order 7 ", 10), Date: time.Date(2026, 6, 1, 9, 0, 0, 0, time.UTC),
	}
	const want = "From: \"Tea & Co.\" <shop@xn--bckerei-5wa.example>\r\nTo: <kim@example.org>\r\n" +
		"Subject: Order 7 Order 7 Order 7 Order 7 Order 7 Order 7 Order 7 Order 7\r\n Order 7 Order 7\r\n" +
		"Date: Mon, 01 Jun 2026 09:00:00 +0000\r\nMessage-ID: <"
	first := string(m.Bytes())
	if !strings.HasPrefix(first, want) || strings.Contains(first, "mixed") || first != string(m.Bytes()) {
		t.Errorf("got %s", first)
	}
	m.Text = "other"
	if strings.HasPrefix(string(m.Bytes()), first[:len(want)+32]) {
		t.Error("another message has the same id")
	}
}

func TestOnlyOneAddressIsTaken(t *testing.T) {
	for mailbox, want := range map[string]string{
		" ": "needs this address", "kim": "not one", "a@example.org, b@example.org": "not one", "a@example.org\nBcc: b@example.org": "not one",
		strings.Repeat("a", 250) + "@example.org": "not one", "a@ä_ä.example": "not one",
	} {
		if _, err := NewAddress("", mailbox); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", mailbox, err, want)
		}
	}
	if _, err := NewAddress("", "a@till_1.example"); err != nil {
		t.Errorf("a host's name in ASCII is the mail server's affair: %v", err)
	}
}
