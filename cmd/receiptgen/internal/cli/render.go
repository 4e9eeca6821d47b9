package cli

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/batch"
	"github.com/receiptgen/receiptgen/internal/pipeline"
	"github.com/receiptgen/receiptgen/internal/pipeline/input"
	"github.com/receiptgen/receiptgen/internal/suggest"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

// renderFlags are the main command's.
type renderFlags struct {
	outputFlags
	templates []string // as given, of which the last counts
	name      string
	refund    refundFlag
}

func (a *app) renderCommand() *cobra.Command {
	var f renderFlags
	command := &cobra.Command{
		Use:   "receiptgen [INPUT...]",
		Short: "Turn WooCommerce and WCPOS orders into receipts",
		Long: `Turn WooCommerce and WCPOS orders into receipts that add up.

An INPUT is a JSON file with one order or many, a folder of such files, or -
for standard input. Text, HTML and JSON go to standard output. A PDF, a PNG or
a printer's bytes go to a file in the current folder, named after the input.

Exit status: 0 done, 1 something failed, 2 wrong usage.`,
		Example: `  receiptgen order.json                      print the receipt as text
  receiptgen order.json --pdf                write order.pdf
  receiptgen order.json -t invoice -o a.pdf  an A4 invoice
  receiptgen orders.jsonl --pdf -o out/      a file for each order
  receiptgen order.json --store store.yaml --printer tcp://printer.local`,
		Args: cobra.ArbitraryArgs,
		RunE: func(command *cobra.Command, inputs []string) error {
			if len(inputs) == 0 && isTerminal(a.stdin) {
				if command.Flags().NFlag() == 0 {
					return command.Help()
				}
				return usagef("name an order file, or - to read standard input")
			}
			if err := checkNotACommand(command, inputs); err != nil {
				return err
			}
			return a.render(command, &f, inputs)
		},
	}
	flags := command.Flags()
	flags.StringArrayVarP(&f.templates, "template", "t", nil, "a built-in template's `NAME` or a template file; several with commas (default: receipt)")
	complete(command, "template", cobra.ShellCompDirectiveDefault, builtinNames()...)
	f.add(command, "where to write: a `PATH` whose ending names the format, DIR/ for a file each, or -")
	flags.StringVar(&f.name, "name", "", "name each file by a `TEMPLATE`, such as 'inv-{{.order.number}}'")
	flags.Var(&f.refund, "refund", "the credit note for one refund only: its `ID`, or last")
	return command
}

// templateNames warns of a -t that a later one replaces.
func (a *app) templateNames(f *renderFlags) []string {
	switch count := len(f.templates); {
	case count == 0 && f.refund != 0:
		return []string{"refund"}
	case count == 0:
		return []string{templates.Default}
	case count > 1:
		a.warn("-t", "only the last -t counts; to render several, write -t "+strings.Join(f.templates, ","))
	}
	return splitTemplates(f.templates[len(f.templates)-1])
}

func (a *app) render(command *cobra.Command, f *renderFlags, inputs []string) error {
	implied := impliedFormat(f.output)
	if runtime.GOMAXPROCS(0) > 1 {
		go warmUp(implied == render.PDF || *f.formats[render.PDF])
	}
	names := a.templateNames(f)
	p, target, err := a.load(command, &f.outputFlags, names, implied)
	if err != nil {
		return err
	}
	p.Refund = int64(f.refund)
	ctx, stop := interruptible()
	defer stop()
	run := &run{
		ctx: ctx, pipeline: &p, templateNames: names, storeFile: f.store.file, inputs: inputs,
		reader: input.Reader{Stdin: a.stdin, Patient: p.Options.Format == pipeline.JSON, Except: f.store.file},
	}
	progress := newProgress(a)
	out, err := a.newSink(run, f, target, progress)
	if err != nil {
		return err
	}
	results := batch.Map(ctx, f.jobs, run.reader.Read(inputs), func(d input.Document) *result { return prepare(&p, out, d) })
	failed := a.renderAll(ctx, results, out, progress)
	return a.outcome(failed, f.strict)
}

// checkNotACommand catches "receiptgen prevew", which would read as a missing file.
func checkNotACommand(root *cobra.Command, inputs []string) error {
	if len(inputs) == 0 || strings.ContainsAny(inputs[0], `./\`) {
		return nil
	}
	var names []string
	for _, command := range root.Commands() {
		names = append(names, command.Name())
	}
	if _, err := os.Stat(inputs[0]); errors.Is(err, fs.ErrNotExist) && suggest.Hint(inputs[0], names) != "" {
		return usagef("%q is neither a file nor a command%s", inputs[0], suggest.Hint(inputs[0], names))
	}
	return nil
}

func impliedFormat(output string) render.Format {
	extension := strings.ToLower(filepath.Ext(output))
	extension = cmp.Or(map[string]string{".htm": ".html", ".jsonl": ".json", ".ndjson": ".json"}[extension], extension)
	for _, format := range pipeline.Formats {
		if format.Extension == extension && !isFolder(output) {
			return format.Name
		}
	}
	return ""
}

// result is one order on its way out: rendered whole, as files, or as parts of a document.
type result struct {
	input.Document
	pipeline.Receipt
	parts []*render.Part
	files []outputFile
}

func prepare(p *pipeline.Pipeline, out sink, document input.Document) (r *result) {
	r = &result{Document: document}
	defer pipeline.Recover(&r.Err)
	if r.Err == nil {
		r.Data, r.Err = p.Build(document.Data)
	}
	if r.Err == nil {
		r.Err = out.prepare(r)
	}
	return r
}

// renderAll goes on past a bad order, but not past an output that fails.
func (a *app) renderAll(ctx context.Context, results iter.Seq[*result], out sink, progress *progress) (failed bool) {
	var stopped error
	for r := range results {
		if r.Err == nil {
			stopped = out.put(r)
		}
		if stopped != nil || r.Err != nil && ctx.Err() != nil && errors.Is(r.Err, ctx.Err()) {
			break
		}
		if r.Err != nil {
			progress.fail(&r.Document, r.Err)
		} else {
			progress.succeed(r)
		}
	}
	progress.clear()
	if stopped == nil && ctx.Err() != nil {
		stopped = errors.New("interrupted")
	}
	where, err := out.finish(stopped == nil && progress.done > 0)
	if err = cmp.Or(stopped, err); err != nil {
		a.report(err)
	}
	progress.summarise(where)
	return err != nil || progress.failed > 0
}
