package cli

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/batch"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/input"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/output"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/report"
	"github.com/receiptgen/receiptgen/internal/catalog"
	"github.com/receiptgen/receiptgen/internal/orderfile"
	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
)

type reportFlags struct {
	renderFlags
	template      string
	after, before string
	isCSV         bool
}

func (a *app) reportCommand() *cobra.Command {
	var f reportFlags
	command := &cobra.Command{
		Use:   "report [INPUT...]",
		Short: "Sum up a day's or a month's orders, for the books",
		Long: `Sum up orders: by tax rate, by means of payment, refunds, and what is still due.
It sums the figures that their invoices and credit notes print, each currency apart.
It is no fiscal closure.`,
		Example: `  receiptgen report orders/
  receiptgen report june.jsonl --after 2026-06-01 --before 2026-07-01 -o june.pdf
  receiptgen report june.jsonl --csv -o june.csv`,
		RunE: func(command *cobra.Command, inputs []string) error {
			if len(inputs) == 0 && isTerminal(a.stdin) {
				return usagef("name the orders' files or folder, or - to read standard input")
			}
			return a.sumUp(command, &f, inputs)
		},
	}
	flags := command.Flags()
	flags.StringVar(&f.after, "after", "", "only the invoices and credit notes from a `DATE` on")
	flags.StringVar(&f.before, "before", "", "only those before a `DATE`")
	flags.BoolVar(&f.isCSV, "csv", false, "write a row for each invoice and credit note")
	flags.StringVarP(&f.template, "template", "t", catalog.Report.Name, "a template `FILE` that prints the field report")
	f.addFormats(command, render.Formats())
	flags.StringVarP(&f.output, "output", "o", "", "where to write: a `PATH` whose ending names the format, or -")
	f.addSettings(command)
	return command
}

// check also settles where the report goes.
func (f *reportFlags) check() error {
	for _, date := range []string{f.after, f.before} {
		if _, err := time.Parse(time.DateOnly, date); err != nil && date != "" {
			return usagef("%q is not a date such as 2026-06-01", date)
		}
	}
	flagged, err := f.flaggedFormat()
	chosen := cmp.Or(flagged, impliedFormat(f.output))
	f.isCSV = f.isCSV || strings.EqualFold(filepath.Ext(f.output), ".csv")
	switch {
	case err != nil:
		return err
	case f.before != "" && f.before <= f.after:
		return usagef("--before names the first day that is left out, so it must be later than --after")
	case f.isCSV && (chosen != "" || f.printer.target != ""):
		return usagef("a CSV file cannot go with another format, or to a printer")
	case chosen == render.EML:
		return usagef("a report is no message; write a PDF")
	case f.output != "" && output.IsFolder(f.output):
		return usagef("a report is one file; name it with -o")
	case f.output == "" && f.printer.target == "" && chosen != "" && output.IsBinary(chosen):
		f.output = "report" + chosen.Extension()
	}
	return nil
}

func (a *app) sumUp(command *cobra.Command, f *reportFlags, inputs []string) error {
	if err := f.check(); err != nil {
		return err
	}
	renderer, target, err := a.load(command, &f.outputFlags, []string{f.template}, impliedFormat(f.output))
	if err != nil {
		return err
	}
	if !renderer.Templates[0].Mentions("report") {
		return usagef("-t: %s prints nothing of the field report; start from 'receiptgen templates export report'", f.template)
	}
	renderer.Store.OrderLanguage = false // rows are summed by their labels
	ctx, stop := interruptible()
	defer stop()
	reader := input.Reader{Stdin: a.stdin, Except: f.store.file}
	run := &output.Run{Renderer: renderer, TemplateNames: []string{f.template}}
	run.Guard = guardFor(run, reader, inputs, f.store.file)

	book := &report.Book{From: f.after, Before: f.before}
	reading := newProgress(a)
	if err := a.fill(ctx, book, run, f.jobs, reading); err != nil {
		return err
	}
	ending := output.Whole
	if reading.failed > 0 {
		ending = output.Part
	}
	if f.isCSV {
		err = a.writeCSV(book, run, f.output, ending)
		return cmp.Or(err, a.outcome(reading.failed > 0, f.strict))
	}
	reports := book.Reports()
	if len(reports) > 1 && target == nil && renderer.Format() == render.PNG {
		return errors.New("a PNG holds one currency's report, and these orders have several; write a PDF")
	}
	sink, err := a.newSink(ctx, run, &f.renderFlags, target, newProgress(a))
	if err != nil {
		return err
	}
	err = a.writeReports(ctx, reports, sink, ending)
	return cmp.Or(err, a.outcome(reading.failed > 0, f.strict))
}

// fill reads the run's orders into a book, and goes on past one that cannot be read.
func (a *app) fill(ctx context.Context, book *report.Book, run *output.Run, jobs int, tally *progress) error {
	type result struct {
		orderfile.Document
		order report.Order
	}
	read := func(document orderfile.Document) *result {
		r := &result{Document: document}
		if r.Err != nil {
			return r
		}
		data, err := run.Renderer.Build(document.Data)
		if r.Err = err; err == nil {
			r.order = report.Read(data, document.Data)
		}
		return r
	}
	for r := range batch.Map(ctx, jobs, run.Guard.Reader.Read(run.Guard.Inputs), read) {
		if r.Err != nil {
			tally.fail(&r.Document, r.Err)
			book.AddUnreadable(r.Place())
			continue
		}
		tally.succeed(&output.Result{Document: r.Document, Warnings: r.order.Warnings})
		book.Add(r.order)
	}
	tally.clear()
	if book.Repeated > 0 {
		a.say("an order that is given more than once counts once: %s passed over", plaintext.Plural(book.Repeated, "repeat"))
	}
	switch {
	case ctx.Err() != nil:
		return errors.New("interrupted")
	case tally.done == 0:
		return errors.New("no order was read, so there is no report")
	}
	return nil
}

func (a *app) writeReports(ctx context.Context, reports []*receipt.Data, sink output.Sink, ending output.Ending) (err error) {
	for _, data := range reports {
		r := &output.Result{Document: orderfile.Whole("report", nil, nil), Receipt: data}
		if err = sink.Prepare(ctx, r); err == nil {
			err = sink.Put(ctx, r)
		}
		if err = cmp.Or(err, r.Err); err != nil {
			ending = output.Nothing
			break
		}
		for _, warning := range r.Warnings {
			a.warn(r.Place(), warning)
		}
	}
	return cmp.Or(err, a.finish(sink.Finish(ending)))
}

func (a *app) writeCSV(book *report.Book, run *output.Run, path string, ending output.Ending) error {
	for _, order := range book.LeftOut("") {
		a.say("left out: order %s (%s)", order.Number, order.Reason)
	}
	if path == "" || path == "-" {
		return book.WriteCSV(a.stdout)
	}
	if warning := endingWarning(path, csvFormat); warning != "" {
		a.warn(path, warning)
	}
	var rows bytes.Buffer
	_ = book.WriteCSV(&rows) // into memory, it cannot fail
	where, err := run.WriteFile(path, rows.Bytes(), ending)
	if errors.Is(err, output.ErrOverwrite) {
		return usageError{err}
	}
	return a.finish(where, err)
}

// finish says where an output went.
func (a *app) finish(where string, err error) error {
	if where != "" {
		a.say("%s", where)
	}
	return err
}
