package picture

import (
	"image"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

const square = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 10"><rect width="10" height="10" rx="2" fill="#f00"/></svg>`

func TestAnSVGIsDrawn(t *testing.T) {
	drawn := must.Get(Decode(must.Get(DataURI([]byte(square))), image.Pt(200, 100)))
	if inside, outside := drawn.RGBAAt(50, 50), drawn.RGBAAt(150, 50); inside.R != 0xff || inside.G != 0 || outside.G != outside.R {
		t.Errorf("it is %v inside the square, and %v beside it", inside, outside)
	}
	if _, err := DataURI([]byte(`<svg viewBox="0 0 9 9"><text>a</text></svg>`)); err == nil || !strings.Contains(err.Error(), "outlines") {
		t.Errorf("text, which would be lost, gives %v", err)
	}
}

func FuzzSVG(f *testing.F) {
	f.Add(square)
	f.Add(`<svg viewBox="0 0 9 9"><defs><g id="a"><path d="M1 1C2 3 4 5 6 7A1 1 0 0 1 3 3z" stroke="red" stroke-dasharray="1 2"/></g></defs><use href="#a"/></svg>`)
	f.Fuzz(func(t *testing.T, svg string) {
		if uri, err := DataURI([]byte(svg)); err == nil && strings.HasPrefix(uri, "data:image/svg") {
			t.Error("an SVG was passed on as it is")
		}
	})
}

func TestWhatKindOfSourceANameIs(t *testing.T) {
	for source, want := range map[string]string{
		"a.SVG": "file svg", "a.png": "file", "https://a.example/a.svg": "", "http://a.example/a": "", "//a.example/a": "", "data:,a.svg": "",
	} {
		got := map[bool]string{true: "file"}[IsFileName(source)] + map[bool]string{true: " svg"}[IsSVGName(source)]
		if got != want {
			t.Errorf("%s is %q", source, got)
		}
	}
}
