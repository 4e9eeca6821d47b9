package cli

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/batch"
	"github.com/receiptgen/receiptgen/internal/pipeline"
	"github.com/receiptgen/receiptgen/internal/pipeline/input"
	"github.com/receiptgen/receiptgen/internal/suggest"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

func (a *app) renderCommand() *cobra.Command {
	var flags outputFlags
	var template string
	command := &cobra.Command{
		Use:   "receiptgen [INPUT...]",
		Short: "Turn WooCommerce and WCPOS orders into receipts",
		Long: `Turn WooCommerce and WCPOS orders into receipts that add up.

An INPUT is a JSON file with one order or many, a folder of such files, or -
for standard input. Text, HTML and JSON go to standard output. A PDF, a PNG or
ESC/POS goes to a file in the current folder, named after the input.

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
			p, target, err := flags.load(command, template, impliedFormat(flags.output))
			if err != nil {
				return err
			}
			ctx, stop := interruptible()
			defer stop()
			out, err := a.newSink(ctx, &p, flags.output, target, inputs)
			if err != nil {
				return err
			}
			reader := input.Reader{Stdin: a.stdin, Patient: p.Options.Format == pipeline.JSON, Except: flags.store.file}
			failed := a.renderAll(ctx, batch.Map(ctx, flags.jobs, reader.Read(inputs), func(d input.Document) *result { return prepare(&p, out, d) }), out)
			return a.outcome(failed, flags.strict)
		},
	}
	command.Flags().StringVarP(&template, "template", "t", templates.Default, "a built-in template's `NAME`, or a template file")
	complete(command, "template", cobra.ShellCompDirectiveDefault, builtinNames()...)
	flags.add(command, "where to write: a `PATH` whose ending names the format, DIR/ for a file each, or -")
	return command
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

// result is one order on its way out: rendered whole, or as a part of a document.
type result struct {
	input.Document
	pipeline.Receipt
	part *render.Part
}

func prepare(p *pipeline.Pipeline, out sink, document input.Document) (r *result) {
	r = &result{Document: document}
	defer pipeline.Recover(&r.Err)
	if r.Err == nil {
		r.Receipt.Data, r.Err = p.Build(document.Data)
	}
	if r.Err == nil {
		r.Err = out.prepare(r)
	}
	return r
}

// renderAll goes on past a bad order, but not past an output that fails.
func (a *app) renderAll(ctx context.Context, results iter.Seq[*result], out sink) (failed bool) {
	progress := newProgress(a)
	var stopped error
	for r := range results {
		if r.Err != nil {
			progress.fail(&r.Document, r.Err)
			continue
		}
		if err := out.put(r); err != nil {
			stopped = err
			break
		}
		progress.succeed(r)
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
