package plugin

import (
	"cmp"
	"regexp"
	"strings"
	"sync"

	"github.com/receiptgen/receiptgen/builder/order"
)

// Language returns the language that an order was placed in, by WPML or Polylang, or "".
func Language(o *order.Order) string {
	if o.Language.Structured {
		return firstOf(o.Meta, "wpml_language")
	}
	return cmp.Or(firstOf(o.Meta, "wpml_language"), o.Language.Text)
}

var languageTag = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\[:([a-zA-Z]{2,3})?\]`) })

// Translate returns one language of qTranslate's "[:en]Soap[:fr]Savon[:]", or
// else the first. Text outside the tags stays.
func Translate(text, language string) string {
	if !strings.Contains(text, "[:") {
		return text
	}
	tags := languageTag().FindAllStringSubmatch(text, -1)
	pieces := languageTag().Split(text, -1)
	chosen := ""
	for i, tag := range tags {
		if strings.TrimSpace(pieces[i+1]) != "" && (chosen == "" || strings.EqualFold(tag[1], language)) {
			chosen = tag[1]
		}
	}
	if chosen == "" {
		return text
	}
	out := pieces[0]
	for i, tag := range tags {
		if tag[1] == "" || tag[1] == chosen {
			out += pieces[i+1]
		}
	}
	return out
}
