package locale

import (
	"embed"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/receiptgen/receiptgen/internal/suggest"
)

// Each file has lines of key = text. English has every key; its text may be
// @other_key, which holds in each language that does not give the key itself.
//
//go:embed data/labels
var labelFiles embed.FS

// LabelKeys returns the name of every label, sorted.
var LabelKeys = sync.OnceValue(func() []string { return slices.Sorted(maps.Keys(englishLabels())) })

var englishLabels = sync.OnceValue(func() map[string]string {
	labels := make(map[string]string, 256)
	addLabels(labels, "en")
	return labels
})

// Labels returns the locale's labels, for the caller to keep.
func (l *Locale) Labels() map[string]string { return maps.Clone(l.labels) }

// Label returns one of them.
func (l *Locale) Label(key string) string { return l.labels[key] }

func readLabels(language string) (labels map[string]string, translated bool) {
	labels = maps.Clone(englishLabels())
	translated = addLabels(labels, language)
	for key, text := range labels {
		for strings.HasPrefix(text, "@") {
			text = labels[text[1:]]
		}
		labels[key] = text
	}
	return labels, translated
}

func addLabels(labels map[string]string, language string) bool {
	data, err := labelFiles.ReadFile("data/labels/" + language + ".txt")
	ReadLabels(labels, data)
	return err == nil
}

// ReadLabels adds a file's lines of key = text to a map.
func ReadLabels(labels map[string]string, file []byte) {
	for line := range strings.Lines(string(file)) {
		if key, text, ok := strings.Cut(line, " = "); ok {
			labels[key] = strings.TrimSpace(text)
		}
	}
}

// CheckLabelKey returns an error, with a suggestion, for a name that is no label.
func CheckLabelKey(key string) error {
	if _, ok := englishLabels()[key]; !ok {
		return fmt.Errorf("no label %q%s", key, suggest.Hint(key, LabelKeys()))
	}
	return nil
}

// Translations returns a label's text in every language that has it.
func Translations(key string) (texts []string) {
	files, _ := labelFiles.ReadDir("data/labels") // embedded
	for _, file := range files {
		labels, _ := readLabels(strings.TrimSuffix(file.Name(), ".txt"))
		texts = append(texts, labels[key])
	}
	return texts
}
