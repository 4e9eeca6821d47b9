package cli

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"iter"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/input"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/output"
	"github.com/receiptgen/receiptgen/internal/suggest"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/render/printer"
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
for standard input. Text, HTML and JSON go to standard output. A PDF, a PNG, an
e-invoice, an e-mail or a printer's bytes go to a file in the current folder,
named after the input.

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
	if len(f.templates) == 0 {
		return f.defaultTemplates(f.refund != 0)
	}
	if len(f.templates) > 1 {
		a.warn("-t", "only the last -t counts; to render several, write -t "+strings.Join(f.templates, ","))
	}
	return splitTemplates(f.templates[len(f.templates)-1])
}

func (a *app) render(command *cobra.Command, f *renderFlags, inputs []string) error {
	names := a.templateNames(f)
	renderer, target, err := a.load(command, &f.outputFlags, names, impliedFormat(f.output))
	if err != nil {
		return err
	}
	renderer.Refund = int64(f.refund)
	ctx, stop := interruptible()
	defer stop()

	reader := input.Reader{Stdin: a.stdin, Patient: renderer.Format() == render.JSON, Except: f.store.file}
	run := &output.Run{Renderer: renderer, TemplateNames: names}
	run.Guard = guardFor(run, reader, inputs, f.store.file)
	progress := newProgress(a)
	sink, err := a.newSink(ctx, run, f, target, progress)
	if err != nil {
		return err
	}
	failed := a.renderAll(ctx, run.Results(ctx, sink, f.jobs), sink, progress)
	return a.outcome(failed, f.strict)
}

func guardFor(run *output.Run, reader input.Reader, inputs []string, storeFile string) *output.Guard {
	theme := run.Renderer.Store.Theme
	guard := &output.Guard{
		Reader: reader, Inputs: inputs, StoreFile: storeFile, Templates: map[string]*render.Template{},
		Fonts: append([]string{theme.Font, theme.FontBold, theme.FontItalic}, run.Renderer.Options.Fonts...),
	}
	for i, name := range run.TemplateNames {
		if templates.IsFile(name) {
			guard.Templates[name] = run.Renderer.Templates[i]
		}
	}
	return guard
}

// newSink returns the output that the flags ask for.
func (a *app) newSink(
	ctx context.Context, run *output.Run, f *renderFlags, target *printer.Printer, progress *progress,
) (output.Sink, error) {
	format := run.Renderer.Format()
	namesItsOwnFiles := f.output == "" && target == nil && (output.IsBinary(format) || f.name != "")
	switch {
	case output.IsFolder(f.output) || namesItsOwnFiles:
		sink, err := run.ToFolder(f.output, f.name)
		if err != nil {
			return nil, usageError{err}
		}
		return sink, nil
	case f.name != "":
		return nil, usagef("--name names the files of a folder, so it goes with -o DIR/ or with no output")
	case target != nil:
		target.Waiting = func(cause error) {
			progress.clear()
			progress.sayWaiting(cause)
		}
		return run.ToPrinter(target), checkReachable(target)
	case f.output == "-" && output.IsBinary(format) && format != render.XML && format != render.EML && isTerminal(a.stdout):
		return nil, usagef("%s is not written to a terminal; name a file with -o, or pipe it on", format)
	case f.output == "" || f.output == "-":
		a.writesStdout = true
		return run.ToStream(ctx, a.stdout, run.ReadsOneFile())
	}
	if warning := endingWarning(f.output, format); warning != "" {
		a.warn(f.output, warning)
	}
	sink, err := run.ToFile(ctx, f.output, run.ReadsOneFile())
	if errors.Is(err, output.ErrOverwrite) {
		return nil, usageError{err}
	}
	return sink, err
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

// renderAll goes on past a bad order, but not past an output that fails.
func (a *app) renderAll(ctx context.Context, results iter.Seq[*output.Result], out output.Sink, progress *progress) (failed bool) {
	var stopped error
	for r := range results {
		if r.Skipped != "" {
			progress.skipped[r.Skipped]++
			continue
		}
		if r.Err == nil {
			stopped = out.Put(ctx, r)
		}
		wasInterrupted := ctx.Err() != nil && errors.Is(r.Err, ctx.Err())
		if stopped != nil || wasInterrupted {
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
	ending := output.Whole
	if stopped != nil || progress.done == 0 {
		ending = output.Nothing
	} else if progress.failed > 0 {
		ending = output.Part
	}
	where, err := out.Finish(ending)
	if err = cmp.Or(stopped, err); err != nil {
		a.report(err)
	}
	progress.summarise(where)
	return err != nil || progress.failed > 0
}
