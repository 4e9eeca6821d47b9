package counter

import (
	"embed"
	"strconv"
	"strings"

	"github.com/receiptgen/receiptgen/internal/locale"
)

// Each file has lines of key = text, in which # stands for a number. All but English are model-translated.
//
//go:embed words
var wordFiles embed.FS

// words are the page's sentences in one language, by key.
type words map[string]string

// wordsFor returns those of a locale, or else English, and the language that they are in.
func wordsFor(localeName string) (w words, language string) {
	l, _ := locale.Find(localeName)
	text, _ := wordFiles.ReadFile("words/" + l.Labelled + ".txt") // a test sees to it that each has one
	w = words{}
	locale.ReadLabels(w, text)
	return w, l.Labelled
}

// count returns the sentence about so many things, or nothing for none.
func (w words) count(key string, n int) string {
	switch n {
	case 0:
		return ""
	case 1:
		return w[key+"_one"]
	}
	return strings.ReplaceAll(w[key+"_many"], "#", strconv.Itoa(n))
}
