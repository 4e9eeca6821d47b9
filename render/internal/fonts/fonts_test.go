package fonts

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"codeberg.org/go-fonts/dejavu/dejavumathtexgyre"
)

func TestArabicIsJoined(t *testing.T) {
	shaper, face := &Shaper{NoSystem: true}, Embedded(true, false)
	alone, joined := shaper.Shape("ب", face, true), shaper.Shape("ببب", face, true)
	for _, glyph := range joined[0].Glyphs {
		if glyph.Outline == alone[0].Glyphs[0].Outline {
			t.Error("a letter in a word has its isolated form")
		}
	}
}

func TestAMissingFontNamesAPackage(t *testing.T) {
	for text, want := range map[string]string{"弁当": "install fonts-noto-cjk", "ก": "Thai script, which prints as \ufffd; install fonts-noto-core"} {
		var warning string
		runs := (&Shaper{NoSystem: true, Warn: func(message string) { warning = message }}).Shape(text, Embedded(true, false), false)
		if len(runs) != 1 || strings.Trim(runs[0].Text, "\ufffd") != "" || !strings.Contains(warning, want) {
			t.Errorf("%s gives %v and the warning %q", text, runs, warning)
		}
	}
}

func TestAUsersFontFillsAGap(t *testing.T) {
	broken, good := filepath.Join(t.TempDir(), "broken.ttf"), filepath.Join(t.TempDir(), "math.ttf")
	if err := errors.Join(os.WriteFile(broken, dejavumathtexgyre.TTF[:2000], 0o600), os.WriteFile(good, dejavumathtexgyre.TTF, 0o600)); err != nil {
		t.Fatal(err)
	}
	var warnings []string
	shaper := &Shaper{Files: []string{broken, good}, NoSystem: true, Warn: func(message string) { warnings = append(warnings, message) }}
	runs := shaper.Shape("𝔄", Embedded(true, false), false)
	if len(runs[0].Glyphs) != 1 || len(warnings) != 1 || !strings.Contains(warnings[0], "broken.ttf cannot be used") {
		t.Errorf("got %v, with the warnings %q", runs, warnings)
	}
}
