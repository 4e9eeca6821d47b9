package gotmpl

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/internal/schema"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render/internal/engine"
	"github.com/receiptgen/receiptgen/render/internal/source"
)

func compile(text string, language engine.Language) (*Template, *engine.Analysis) {
	analysis := &engine.Analysis{Root: schema.Of[receipt.Data](), Usage: schema.Usage{}}
	return Compile(&source.File{Name: "a", Text: text}, language, engine.Folder{}, nil, analysis), analysis
}

func TestALoopThatWritesNothingEndsAtTheDeadline(t *testing.T) {
	for _, language := range []engine.Language{engine.Text, engine.HTML} {
		template, _ := compile(`{{range 50000000000}}{{continue}}{{end}}`, language)
		if err := template.Run(engine.NewOutput(t.Context(), 0), schema.Record{}, engine.Setting{}); err == nil || !strings.HasSuffix(err.Error(), engine.ErrTime.Error()) {
			t.Errorf("got %v", err)
		}
	}
}

func TestOnlyWhatIsMentionedIsPrepared(t *testing.T) {
	_, analysis := compile(`{{range .lines}}{{.name}}{{end}}{{if .store}}{{toJson .cashier}}{{end}}`, engine.Text)
	data := &receipt.Data{Lines: []receipt.Line{{Name: "Tea"}}}
	const want = `{"cashier":{"id":0,"name":""},"lines":[{"name":"Tea"}],"store":{"id":0}}`
	if got, err := toJSON(analysis.Usage.Prune(analysis.Root).View(data, nil)); got != want {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestTheManualNamesEveryFunction(t *testing.T) {
	manual, err := os.ReadFile("../../../docs/templates.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range FunctionNames() {
		if !regexp.MustCompile("`" + name + "[` ]").Match(manual) {
			t.Errorf("docs/templates.md lacks %s", name)
		}
	}
}
