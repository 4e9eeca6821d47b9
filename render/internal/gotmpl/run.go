package gotmpl

import (
	"errors"
	htmltemplate "html/template"
	"io"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"text/template"
	"text/template/parse"

	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/schema"
	"github.com/receiptgen/receiptgen/render/internal/engine"
	"github.com/receiptgen/receiptgen/render/internal/source"
)

// runner is a template whose functions are bound to the state of one run at a time.
type runner struct {
	*Template
	runState
	executor interface {
		Execute(w io.Writer, data any) error
	}
}

type runState struct {
	engine.Setting
	out       *engine.Output
	lastLoop  source.Position
	depth     int
	allocated int
}

// Run implements engine.Program.
func (t *Template) Run(out *engine.Output, data schema.Record, setting engine.Setting) error {
	r, err := t.runnerFor(out)
	if err != nil {
		return t.place(err)
	}
	if !out.Traced {
		defer t.runners.Put(r)
	}
	r.runState = runState{Setting: setting, out: out, lastLoop: source.Position{File: t.main}}
	if t.language == engine.HTML {
		trustPictures(data)
	}
	if err := r.executor.Execute(r, data); err != nil {
		return t.place(err)
	}
	return nil
}

func (t *Template) runnerFor(out *engine.Output) (*runner, error) {
	if out.Traced {
		return t.newRunner(t.traced())
	}
	if r, ok := t.runners.Get().(*runner); ok {
		return r, nil
	}
	return t.newRunner(t.trees)
}

// Write places a limit that is reached at the loop that last went round.
func (r *runner) Write(p []byte) (int, error) {
	n, err := r.out.Write(p)
	if err != nil {
		return n, r.lastLoop.Finding("%v", err)
	}
	return n, nil
}

func (t *Template) newRunner(trees map[string]*parse.Tree) (*runner, error) {
	r := &runner{Template: t}
	functions := r.functions()
	if t.language != engine.HTML {
		set := template.New(t.main.Name).Option("missingkey=error").Funcs(functions)
		r.executor = set
		for name, tree := range trees {
			if _, err := set.AddParseTree(name, tree); err != nil {
				return nil, err
			}
		}
		return r, nil
	}
	set := htmltemplate.New("").Option("missingkey=error").Funcs(functions)
	for name, tree := range trees {
		if _, err := set.AddParseTree(name, tree.Copy()); err != nil { // escaping rewrites it
			return nil, err
		}
	}
	r.executor = set.Lookup(t.main.Name)
	return r, nil
}

// trustPictures lets the data: URIs of the logo and the products through html/template, which refuses the scheme.
func trustPictures(data schema.Record) {
	trustPicture(data["store"], "logo")
	lists := []any{data["lines"], lookUp(data, "statement", "lines")}
	refunds, _ := data["refunds"].([]any)
	for _, refund := range refunds {
		lists = append(lists, lookUp(refund, "items"))
	}
	for _, list := range lists {
		lines, _ := list.([]any)
		for _, line := range lines {
			trustPicture(line, "picture")
		}
	}
}

func trustPicture(holder any, key string) {
	record, _ := holder.(schema.Record)
	if uri, _ := record[key].(string); strings.HasPrefix(uri, "data:image/") && !strings.HasPrefix(uri, "data:image/svg") {
		record[key] = htmltemplate.URL(uri)
	}
}

func (r *runner) show(value any) string { return r.language.Escape(text(value)) }

func (r *runner) enter() (bool, error) {
	r.depth++
	if r.depth > limit.IncludeDepth {
		return false, engine.ErrDepth
	}
	return true, r.out.Step()
}

func (r *runner) turn(place int) (bool, error) {
	r.lastLoop = r.places[place]
	return true, r.out.Step()
}

func (r *runner) trace(file string, offset, length int) bool {
	r.out.Mark(source.Position{File: r.files[file], Offset: offset}, length)
	return true
}

func (r *runner) warn(message any) string {
	if r.Warn != nil {
		r.Warn(text(message))
	}
	return ""
}

// lookUp follows names into records, and gives null where one is absent.
func lookUp(value any, names ...string) any {
	for _, name := range names {
		value = recordOf(value)[name]
	}
	return value
}

// recordOf returns a record of the receipt or a template's own dict, and nil for anything else.
func recordOf(value any) schema.Record {
	if made, isDict := value.(map[string]any); isDict {
		return made
	}
	record, _ := value.(schema.Record)
	return record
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
	if _, placed := errors.AsType[*source.Finding](err); placed {
		return err
	}
	match := runError().FindStringSubmatch(err.Error())
	if match == nil || t.files[match[1]] == nil {
		if escaping, ok := errors.AsType[*htmltemplate.Error](err); ok {
			err = errors.New("the HTML cannot be escaped safely: " + escaping.Description)
		}
		return source.Position{File: t.main}.Finding("%v", err)
	}
	file := t.files[match[1]]
	line, _ := strconv.Atoi(match[2])
	column, _ := strconv.Atoi(match[3])
	message := strings.NewReplacer("map has no entry for key", "no field", "error calling ", "").Replace(match[4])
	return source.Position{File: file, Offset: lineStart(file.Text, line) + column}.Finding("%s", message)
}
