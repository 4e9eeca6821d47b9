package gotmpl

import (
	"cmp"
	"errors"
	htmltemplate "html/template"
	"io"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"text/template"

	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/schema"
	"github.com/receiptgen/receiptgen/render/internal/engine"
)

// runner is a template whose functions are bound to the state of one run at a time.
type runner struct {
	*Template
	engine.Setting
	executor interface {
		Execute(w io.Writer, data any) error
	}
	out       *engine.Output
	depth     int
	allocated int
}

// Run implements engine.Program.
func (t *Template) Run(out *engine.Output, data schema.Record, setting engine.Setting) error {
	r, ok := t.runners.Get().(*runner)
	if !ok {
		var err error
		if r, err = t.newRunner(); err != nil {
			return t.place(err)
		}
	}
	defer t.runners.Put(r)
	r.Setting, r.out, r.depth, r.allocated = setting, out, 0, 0
	if t.language == engine.HTML {
		trustLogo(data)
	}
	if err := r.executor.Execute(r, data); err != nil {
		return t.place(err)
	}
	return nil
}

// Write knows the template's own text by its address, and so can trace the
// output, or a limit that is reached, back to the source.
func (r *runner) Write(p []byte) (int, error) {
	if r.out.Traced {
		if source, ok := r.literals[address(p)]; ok {
			r.out.Mark(source, len(p))
		}
	}
	n, err := r.out.Write(p)
	if err != nil {
		return n, engine.Fatalf(cmp.Or(r.literals[address(p)], engine.Position{File: r.main}), "%v", err)
	}
	return n, nil
}

func address(text []byte) *byte {
	if cap(text) == 0 {
		return nil
	}
	return &text[:1][0]
}

func (t *Template) newRunner() (*runner, error) {
	r := &runner{Template: t}
	functions := r.functions()
	if t.language != engine.HTML {
		set := template.New(t.main.Name).Option("missingkey=error").Funcs(functions)
		r.executor = set
		for name, tree := range t.trees {
			if _, err := set.AddParseTree(name, tree); err != nil {
				return nil, err
			}
		}
		return r, nil
	}
	set := htmltemplate.New("").Option("missingkey=error").Funcs(functions)
	for name, tree := range t.trees {
		if _, err := set.AddParseTree(name, tree.Copy()); err != nil { // escaping rewrites it
			return nil, err
		}
	}
	r.executor = set.Lookup(t.main.Name)
	return r, nil
}

// trustLogo lets a picture's data: URI through html/template, which refuses the scheme.
func trustLogo(data schema.Record) {
	store, _ := data["store"].(schema.Record)
	if logo, _ := store["logo"].(string); strings.HasPrefix(logo, "data:image/") && !strings.HasPrefix(logo, "data:image/svg") {
		store["logo"] = htmltemplate.URL(logo)
	}
}

func (r *runner) show(value any) string { return r.language.Escape(text(value)) }

func (r *runner) enter() (bool, error) {
	if r.depth++; r.depth > limit.IncludeDepth {
		return false, engine.ErrDepth
	}
	return true, r.out.Step()
}

func (r *runner) leave() bool {
	r.depth--
	return true
}

var runError = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?s)^(?:html/)?template: ?(.+?):(\d+):(\d+): (?:executing ".*?" at <.*?>: )?(?:error calling _\w+: )?(.*)$`)
})

// place turns the standard library's message into a finding.
func (t *Template) place(err error) error {
	if _, placed := errors.AsType[*engine.Finding](err); placed {
		return err
	}
	match := runError().FindStringSubmatch(err.Error())
	if match == nil || t.files[match[1]] == nil {
		if escaping, ok := errors.AsType[*htmltemplate.Error](err); ok {
			err = errors.New("the HTML cannot be escaped safely: " + escaping.Description)
		}
		return engine.Fatalf(engine.Position{File: t.main}, "%v", err)
	}
	file := t.files[match[1]]
	line, _ := strconv.Atoi(match[2])
	column, _ := strconv.Atoi(match[3])
	message := strings.NewReplacer("map has no entry for key", "no field", "error calling ", "").Replace(match[4])
	return engine.Fatalf(engine.Position{File: file, Offset: lineStart(file.Text, line) + column}, "%s", message)
}
