package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"runtime"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/locale"
	"github.com/receiptgen/receiptgen/internal/pipeline"
	"github.com/receiptgen/receiptgen/internal/suggest"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/render/chromium"
	"github.com/receiptgen/receiptgen/render/printer"
	"github.com/receiptgen/receiptgen/templates"
)

func withFlagHint(command *cobra.Command, err error) error {
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return err
	}
	var names []string
	command.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, "--"+flag.Name) })
	return fmt.Errorf("%w%s", err, suggest.Hint("--"+unknown.GetSpecifiedName(), names))
}

func complete(command *cobra.Command, flag string, directive cobra.ShellCompDirective, choices ...string) {
	_ = command.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, directive)) // fails only for an unknown flag
}

func builtinNames() (names []string) {
	for _, builtin := range templates.List() {
		names = append(names, builtin.Name)
	}
	return names
}

// timeFlag is --now.
type timeFlag struct{ time.Time }

func (*timeFlag) Type() string   { return "time" }
func (*timeFlag) String() string { return "" }

func (f *timeFlag) Set(text string) (err error) {
	if f.Time, err = time.Parse(time.RFC3339, text); err != nil {
		return errors.New("use a time such as 2026-03-04T10:30:00Z")
	}
	return nil
}

// storeFlags choose the shop's settings.
type storeFlags struct {
	file      string
	overrides order.Store
}

func (f *storeFlags) addFile(command *cobra.Command) {
	command.Flags().StringVar(&f.file, "store", "", "the shop's details and settings, in a JSON or YAML `FILE`")
}

func (f *storeFlags) addAll(command *cobra.Command) {
	f.addFile(command)
	flags := command.Flags()
	flags.StringVar(&f.overrides.Locale, "locale", "", "the `LOCALE` of labels, dates and numbers, such as de_DE")
	flags.StringVar(&f.overrides.Timezone, "timezone", "", "the time `ZONE`, such as Europe/Paris or +05:30")
	flags.StringVar(&f.overrides.TaxDisplay, "tax-display", "", "the `SIDE` of tax that prices show on: incl or excl")
	complete(command, "tax-display", cobra.ShellCompDirectiveNoFileComp, "incl", "excl")
}

// load returns the store file with the flags laid over it.
func (f *storeFlags) load() (*order.Store, error) {
	if side := f.overrides.TaxDisplay; side != "" && side != "incl" && side != "excl" {
		return nil, usagef("--tax-display: %q is neither incl nor excl", side)
	}
	if _, err := locale.Zone(f.overrides.Timezone); err != nil {
		return nil, usagef("--timezone: %w", err)
	}
	if f.file == "" {
		return &f.overrides, nil
	}
	store, err := order.ReadStore(f.file)
	if err != nil {
		return nil, err
	}
	return new(store.Override(&f.overrides)), nil
}

// paperFlags choose the medium.
type paperFlags struct{ render.Options }

func (f *paperFlags) addSize(command *cobra.Command) {
	command.Flags().StringVar((*string)(&f.Paper), "paper", "", "the paper's `SIZE`: 58mm, 80mm, a4 or letter (default: the template's)")
	command.Flags().IntVar(&f.Columns, "columns", 0, "`N` characters on a line (default: 32, 48 or 80, by the paper)")
	complete(command, "paper", cobra.ShellCompDirectiveNoFileComp, "58mm", "80mm", "a4", "letter")
}

func (f *paperFlags) addAll(command *cobra.Command) {
	f.addSize(command)
	flags := command.Flags()
	flags.StringArrayVar(&f.Fonts, "font", nil, "a font `FILE` for characters that the embedded fonts lack; repeatable")
	flags.IntVar(&f.Dots, "dots", 0, "the printer is `N` dots wide (default: 384 or 576, by the paper)")
	flags.StringVar(&f.CodePages, "code-pages", "", "the printer's code pages as a `LIST`, such as cp437,cp858=14 (default: Epson's)")
	flags.BoolVar(&f.Raster, "raster", false, "send the whole ESC/POS receipt as a picture")
}

func (f *paperFlags) load(command *cobra.Command) (render.Options, error) {
	f.Paper, f.HTMLToPDF = render.Paper(strings.ToLower(string(f.Paper))), chromium.Print
	if f.Columns == 0 && command.Flags().Changed("columns") {
		return f.Options, usagef("--columns needs a number above 0")
	}
	if err := f.Validate(); err != nil {
		return f.Options, usageError{err}
	}
	for _, font := range f.Fonts {
		if _, err := os.Stat(font); err != nil {
			return f.Options, err
		}
	}
	return f.Options, nil
}

// outputFlags are all that the main command and serve share.
type outputFlags struct {
	store   storeFlags
	paper   paperFlags
	now     timeFlag
	formats map[render.Format]*bool
	output  string
	printer string
	strict  bool
	jobs    int
}

var formatHelp = map[render.Format]string{
	render.Text: "write plain text (the default)", render.HTML: "write one self-contained HTML file", render.PDF: "write a PDF",
	render.PNG: "write a PNG at the printer's width", render.ESCPOS: "write ESC/POS for a receipt printer", pipeline.JSON: "write the receipt data",
}

func (f *outputFlags) add(command *cobra.Command, outputHelp string) {
	flags := command.Flags()
	flags.SortFlags = false
	f.formats = map[render.Format]*bool{}
	for _, format := range pipeline.Formats {
		f.formats[format.Name] = flags.Bool(string(format.Name), false, formatHelp[format.Name])
	}
	flags.StringVarP(&f.output, "output", "o", "", outputHelp)
	flags.StringVar(&f.printer, "printer", "", "send ESC/POS to a `PRINTER`: tcp://HOST[:9100], or a device file")
	f.store.addAll(command)
	f.paper.addAll(command)
	flags.Var(&f.now, "now", "the `TIME` of printing, in RFC 3339, for the same bytes on every run")
	flags.BoolVar(&f.strict, "strict", false, "treat a warning as a failure")
	flags.IntVar(&f.jobs, "jobs", 0, "use `N` cores (default: all)")
}

// format returns the format that a flag names, else implied, which may be empty.
func (f *outputFlags) format(implied render.Format) (chosen render.Format, err error) {
	for _, format := range pipeline.Formats {
		if *f.formats[format.Name] && chosen != "" {
			return "", usagef("--%s and --%s cannot go together; choose one format", chosen, format.Name)
		} else if *f.formats[format.Name] {
			chosen = format.Name
		}
	}
	switch needsESCPOS := f.printer != "" || f.paper.Raster; {
	case f.printer != "" && f.output != "":
		return "", usagef("--printer and --output cannot go together")
	case needsESCPOS && cmp.Or(chosen, implied, render.ESCPOS) != render.ESCPOS:
		return "", usagef("--printer and --raster are for ESC/POS, not for %s", cmp.Or(chosen, implied))
	case needsESCPOS:
		return render.ESCPOS, nil
	case chosen != "" && implied != "" && chosen != implied:
		return "", usagef("--%s does not go with the name %s", chosen, f.output)
	}
	return cmp.Or(chosen, implied), nil
}

// load checks the flags, and reads the template and the store.
func (f *outputFlags) load(command *cobra.Command, template string, implied render.Format) (p pipeline.Pipeline, target *printer.Printer, err error) {
	const mostJobs = 1024
	if f.jobs < 0 || f.jobs > mostJobs || f.jobs == 0 && command.Flags().Changed("jobs") {
		return p, nil, usagef("--jobs: %d is not from 1 to %d", f.jobs, mostJobs)
	}
	f.jobs, p.Now = cmp.Or(f.jobs, runtime.GOMAXPROCS(0)), f.now.Time
	if f.jobs < runtime.GOMAXPROCS(0) { // so that the collector keeps to those cores too
		runtime.GOMAXPROCS(f.jobs)
	}
	if f.printer != "" {
		if target, err = printer.New(f.printer); err != nil {
			return p, nil, usageError{err}
		}
	}
	if p.Options, err = f.paper.load(command); err != nil {
		return p, nil, err
	}
	if p.Options.Format, err = f.format(implied); err != nil {
		return p, nil, err
	}
	if p.Store, err = f.store.load(); err != nil {
		return p, nil, err
	}
	if p.Template, err = templates.Load(template); err != nil {
		return p, nil, err
	}
	return p, target, p.Check()
}
