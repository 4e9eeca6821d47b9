package mustache

import (
	"cmp"
	"os"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/schema"
	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render/internal/engine"
	"github.com/receiptgen/receiptgen/render/internal/source"
)

func TestSpecification(t *testing.T) {
	count := 0
	for _, path := range recordings.Outside(t, "mustache-spec/*.json") {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		spec, err := jsontree.Read(data)
		if err != nil {
			t.Fatal(err)
		}
		for _, c := range spec.Get("tests").Kids {
			count++
			partials := fstest.MapFS{}
			for _, partial := range cmp.Or(c.Get("partials"), &jsontree.Node{}).Kids {
				partials[partial.Key] = &fstest.MapFile{Data: []byte(partial.Text)}
			}
			template := Compile(&source.File{Name: "spec", Text: c.Get("template").Text}, engine.HTML, engine.Folder{Files: partials}, &engine.Analysis{})
			out := engine.NewOutput(t.Context(), time.Minute)
			r := &run{Template: template, out: out, scopes: []any{schema.ViewOf(c.Get("data").AsAny())}}
			if err := r.nodeList(template.nodes); err != nil || out.String() != c.Get("expected").Text {
				t.Errorf("%s: got %q, %v; want %q", c.Get("name").Text, out, err, c.Get("expected").Text)
			}
		}
	}
	if count < 136 {
		t.Errorf("only %d cases were found", count)
	}
}

func TestALoopEndsAtTheDeadline(t *testing.T) {
	text := strings.Repeat("{{#a}}", 40) + strings.Repeat("{{/a}}", 40)
	template := Compile(&source.File{Name: "a", Text: text}, engine.Markup, engine.Folder{}, &engine.Analysis{})
	err := template.Run(engine.NewOutput(t.Context(), 0), schema.Record{"a": []any{1, 2}}, engine.Setting{})
	if err == nil || !strings.HasSuffix(err.Error(), engine.ErrTime.Error()) {
		t.Errorf("got %v", err)
	}
}

func FuzzCompile(f *testing.F) {
	f.Add("<!-- {{x}} -->\n {{#lines}}\n{{{name}}}{{^a.0}}{{.}}{{/a.0}}{{/lines}}{{!c}}\n  {{> self}}\n{{=| |=}}|&t|")
	f.Fuzz(func(t *testing.T, text string) {
		analysis := &engine.Analysis{Root: schema.Of[receipt.Data](), Usage: schema.Usage{}}
		folder := engine.Folder{Files: fstest.MapFS{"self": {Data: []byte(text)}}}
		template := Compile(&source.File{Name: "a", Text: text}, engine.HTML, folder, analysis)
		for _, finding := range analysis.Findings {
			if finding.Line < 1 || finding.Column < 1 || finding.Column > len(finding.Source) {
				t.Fatalf("%s lies outside the source", finding.Message)
			}
		}
		out := engine.NewOutput(t.Context(), 20*time.Millisecond)
		err := template.Run(out, schema.Record{"lines": []any{schema.Record{"name": "x"}}}, engine.Setting{})
		if isPlain := !strings.ContainsAny(text, "{<\x00"); isPlain && (err != nil || out.String() != text) {
			t.Fatalf("plain text became %q, %v", out, err)
		}
	})
}
