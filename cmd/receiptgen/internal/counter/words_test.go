package counter

import (
	"maps"
	"slices"
	"strings"
	"testing"
)

func TestEachLanguageWithLabelsHasEverySentence(t *testing.T) {
	english, _ := wordsFor("en_US")
	for name := range strings.FieldsSeq("ar de_AT es fr it ja ko nl pl pt_BR ru sv tr zh_CN zh_TW") {
		w, language := wordsFor(name)
		if language == "en" || !slices.Equal(slices.Sorted(maps.Keys(w)), slices.Sorted(maps.Keys(english))) {
			t.Errorf("%s has other keys, or is in English", name)
		}
		for key, sentence := range w {
			if sentence == "" || strings.Contains(sentence, "#") != strings.Contains(english[key], "#") {
				t.Errorf("%s: %s is %q", name, key, sentence)
			}
		}
	}
	if _, language := wordsFor("fi"); language != "en" {
		t.Errorf("Finnish falls back to %q", language)
	}
	for key := range answers {
		if english[key] == "" {
			t.Errorf("no words for %s", key)
		}
	}
}
