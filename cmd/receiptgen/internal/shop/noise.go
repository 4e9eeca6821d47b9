package shop

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// jsonWithin finds the JSON of a reply that a plugin has put a PHP notice
// before, or a comment after. It returns nil for a web page, and for JSON that is cut off.
func jsonWithin(reply string) *jsontree.Node {
	const mostTries = 50
	for start, tries := 0, 0; tries < mostTries; start, tries = start+1, tries+1 {
		next := strings.IndexAny(reply[start:], "[{")
		if next < 0 {
			return nil
		}
		start += next
		if strings.Contains(strings.ToLower(reply[:start]), "<html") {
			return nil
		}
		decoder := jsontext.NewDecoder(strings.NewReader(reply[start:]), jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))
		value, err := decoder.ReadValue()
		if errors.Is(err, io.ErrUnexpectedEOF) {
			return nil
		}
		if err == nil && mayFollowJSON(reply[start+len(value):]) {
			found, _ := jsontree.Parse(string(value)) // nil past a limit
			return found
		}
	}
	return nil
}

func mayFollowJSON(rest string) bool {
	rest = strings.TrimSpace(rest)
	starts := []string{"<!--", "/*", "//", "<br", "<b>", "PHP ", "Notice:", "Warning:", "Deprecated:"}
	return rest == "" || slices.ContainsFunc(starts, func(start string) bool { return strings.HasPrefix(rest, start) })
}
