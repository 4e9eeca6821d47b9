package box_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/render/internal/webpage/box"
	"github.com/receiptgen/receiptgen/render/internal/webpage/pagetest"
)

// outline writes a tree as kind(children), with text in quotes and a marker before a colon.
func outline(b *box.Box) string {
	if b.Kind == box.Text {
		return "'" + b.Text + "'"
	}
	var parts []string
	if b.Marker != nil {
		parts = append(parts, outline(b.Marker)+":")
	}
	for _, child := range b.Children {
		parts = append(parts, outline(child))
	}
	kind := strings.Fields("block inline text br picture bullet flex grid table group row cell")[b.Kind]
	return kind + "(" + b.Link + strings.Join(parts, " ") + ")"
}

func TestTheBoxTree(t *testing.T) {
	for html, want := range map[string]string{
		`a<p>b</p> `:                           "block('a') block('b')",
		`<b>a<x-a>b</x-a></b>`:                 "block(inline('a')) block('b') block(inline())",
		`<div style="display:flex">a<i>b</i> `: "flex(block('a') block('b'))",
		`<div style="display:grid"><u style="display:contents"><i>b`: "grid(block('b'))",
		`<i style="display:table-cell">a`:                            "table(group(row(cell('a'))))",
		`<i hidden>a</i><script>b</script>c`:                         "'c'",
		`<ul><li>a</ul>`:                                             "block(block(bullet(): 'a'))",
		`<ol type=I start=4><li>a<ol type=a><li></ol><li></ol>`:      "block(block(block('IV. '): block('a') block(block(block('a. '):))) block(block('V. '):))",
		`<style>i::after{counter-increment:n 2;content:counter(n) attr(title)}</style><body style="counter-reset:n"><i title=x></i><i>`: "inline(inline('2x')) inline(inline('4'))",
		`<i style="text-transform:capitalize">it's a<b>b c`:                                                                             "inline('It's A' inline('b C'))",
		`<i style="text-transform:uppercase">straße`:                                                                                    "inline('STRASSE')",
		`<a href="https://a.example"></a><a href="javascript:x">`:                                                                       "inline(https://a.example) inline()",
		`<img src="https://a.example/x.png" alt="Shop">`:                                                                                "inline('Shop')",
	} {
		got := outline(pagetest.Build(html).Box.Children[0])
		if got != "block("+want+")" {
			t.Errorf("%s\n got %s\nwant block(%s)", html, got, want)
		}
	}
}

func TestAPictureThatCannotBeShownIsNamed(t *testing.T) {
	for html, want := range map[string]string{
		`<img src="https://a.example/x.png">`: "is not fetched", `<img src="data:image/png;base64,AA">`: "not a PNG",
		`<svg viewBox="0 0 1 1"><text>a</text></svg>`: "outlines", `<img src="">`: "[]",
	} {
		if got := fmt.Sprint(pagetest.Build(html).Warnings); !strings.Contains(got, want) {
			t.Errorf("%s: got %s", html, got)
		}
	}
}

func TestBuildingEndsAtTheLimitOrWhenItIsStopped(t *testing.T) {
	p := pagetest.Build("<p>a<p>b<p>c")
	full := box.Builder{Cascade: p.Builder.Cascade, Count: limit.HTMLBoxes, Stopped: func() error { return nil }}
	if _, err := full.Build(p.Root); !strings.Contains(fmt.Sprint(err), "boxes") {
		t.Errorf("past the limit: %v", err)
	}
	stopped := box.Builder{Cascade: p.Builder.Cascade, Stopped: func() error { return context.Canceled }}
	if _, err := stopped.Build(p.Root); !errors.Is(err, context.Canceled) || stopped.Count > 1 {
		t.Errorf("stopped: %v after %d boxes", err, stopped.Count)
	}
}
