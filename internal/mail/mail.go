// Package mail writes an e-mail as RFC 5322 and MIME have it, for a mail program or for sendmail -t.
package mail

import (
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"mime"
	"mime/quotedprintable"
	"slices"
	"strings"
	"time"
)

// Message is an e-mail with the same content as plain text and as HTML.
type Message struct {
	From, To    Address
	Subject     string
	Date        time.Time
	Text, HTML  string
	Attachments []Attachment
}

// Attachment is a file that goes with a message.
type Attachment struct {
	Name, MediaType string
	Content         []byte
}

// Bytes returns the message as a .eml file. The same message gives the same bytes.
func (m *Message) Bytes() []byte {
	content := multipart("alternative", textPart("text/plain", m.Text), textPart("text/html", m.HTML))
	if len(m.Attachments) > 0 {
		parts := []string{content}
		for _, attachment := range m.Attachments {
			parts = append(parts, attachment.part())
		}
		content = multipart("mixed", parts...)
	}
	head := header("From", m.From.String()) +
		header("To", m.To.String()) +
		header("Subject", unstructured(m.Subject)) +
		header("Date", m.Date.Format(time.RFC1123Z))
	digest := sha256.Sum256([]byte(head + content))
	head += header("Message-ID", fmt.Sprintf("<%x@%s>", digest[:16], m.From.domain()))
	return []byte(head + header("MIME-Version", "1.0") + content)
}

// multipart joins parts with a boundary that neither base64 nor quoted-printable can hold (RFC 2045, section 6.7).
func multipart(kind string, parts ...string) string {
	boundary := "=_" + kind
	var out strings.Builder
	out.WriteString(header("Content-Type", fmt.Sprintf("multipart/%s; boundary=%q", kind, boundary)))
	for _, part := range parts {
		out.WriteString("\r\n--" + boundary + "\r\n" + part)
	}
	out.WriteString("\r\n--" + boundary + "--\r\n")
	return out.String()
}

func textPart(mediaType, text string) string {
	var encoded bytes.Buffer
	writer := quotedprintable.NewWriter(&encoded)
	_, _ = writer.Write([]byte(text)) // into memory, it cannot fail
	_ = writer.Close()

	lines := strings.Split(encoded.String(), "\r\n")
	for i, line := range lines {
		if line == "." { // sendmail would take it for the end of the message
			lines[i] = "=2E"
		}
	}
	return header("Content-Type", mediaType+"; charset=utf-8") +
		header("Content-Transfer-Encoding", "quoted-printable") +
		"\r\n" + strings.Join(lines, "\r\n")
}

func (a Attachment) part() string {
	const bytesPerLine = 57 // 76 characters
	var lines []string
	for chunk := range slices.Chunk(a.Content, bytesPerLine) {
		lines = append(lines, base64.StdEncoding.EncodeToString(chunk))
	}
	return header("Content-Type", a.MediaType) +
		header("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": a.Name})) +
		header("Content-Transfer-Encoding", "base64") +
		"\r\n" + strings.Join(lines, "\r\n")
}
