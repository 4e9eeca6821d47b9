// Package datauri reads data: URIs (RFC 2397).
package datauri

import (
	"encoding/base64"
	"errors"
	"io"
	"net/url"
	"strings"
)

// Open returns what a data: URI holds. It decodes no more than is read.
func Open(uri string) io.Reader {
	kind, content, _ := strings.Cut(uri, ",")
	if strings.Contains(content, "%") {
		if unescaped, err := url.PathUnescape(content); err == nil {
			content = unescaped
		}
	}
	if !strings.HasSuffix(kind, ";base64") {
		return strings.NewReader(content)
	}
	if strings.Contains(content, " ") || strings.Contains(content, "\t") { // the decoder passes over line breaks alone
		content = strings.Join(strings.Fields(content), "")
	}
	return base64.NewDecoder(base64.RawStdEncoding, strings.NewReader(strings.TrimRight(content, "=\r\n")))
}

var errDamaged = errors.New("the data: URI is damaged")

// Content returns all that a data: URI holds.
func Content(uri string) ([]byte, error) {
	content, err := io.ReadAll(Open(uri))
	if err != nil {
		return nil, errDamaged
	}
	return content, nil
}
