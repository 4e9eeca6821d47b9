package cli

import (
	"cmp"
	"context"
	"errors"
	"io"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/render/chromium"
	"github.com/receiptgen/receiptgen/render/printer"
	"github.com/receiptgen/receiptgen/templates"
)

// outputFlags are all that the main command and serve share.
type outputFlags struct {
	store      storeFlags
	paper      paperFlags
	printer    printerFlags
	now        timeFlag
	formats    map[render.Format]*bool
	einvoice   string
	output     string
	copies     int
	drawer     string
	beep       bool
	categories []string
	strict     bool
	jobs       int
}

var formatHelp = map[render.Format]string{
	render.Text:   "write plain text (the default)",
	render.HTML:   "write one self-contained HTML file",
	render.PDF:    "write a PDF",
	render.PNG:    "write a PNG, at the printer's width for a roll",
	render.ESCPOS: "write ESC/POS for a receipt printer",
	render.Star:   "write StarPRNT, or Star's raster where the profile has only that",
	render.EPOS:   "write Epson's ePOS-Print XML",
	render.JSON:   "write the receipt data",
	render.EML:    "write an e-mail: the first template is its text, and the others are attached",
}

// allFormats are those that a flag or a file's ending can choose.
func allFormats() []render.Format { return append(render.Formats(), render.EML) }

func (f *outputFlags) add(command *cobra.Command, outputHelp string) {
	flags := command.Flags()
	f.addFormats(command, allFormats())
	flags.StringVar(&f.einvoice, "einvoice", "", "write an e-invoice of this `KIND`: factur-x (a PDF), xrechnung or peppol (XML)")
	complete(command, "einvoice", cobra.ShellCompDirectiveNoFileComp, "factur-x", "zugferd", "xrechnung", "peppol")
	flags.StringVarP(&f.output, "output", "o", "", outputHelp)
	flags.StringVar(&f.drawer, "drawer", "", "`WHEN` to open the cash drawer, once for each sale: cash, always or never")
	flags.BoolVar(&f.beep, "beep", false, "sound the printer's buzzer")
	flags.StringSliceVar(&f.categories, "categories", nil, "keep a kitchen ticket or packing slip to these `CATEGORIES`, by name or slug")
	complete(command, "drawer", cobra.ShellCompDirectiveNoFileComp, "cash", "always", "never")
	f.addSettings(command)
}

func (f *outputFlags) addFormats(command *cobra.Command, formats []render.Format) {
	f.formats = map[render.Format]*bool{}
	for _, format := range formats {
		f.formats[format] = command.Flags().Bool(string(format), false, formatHelp[format])
	}
}

// addSettings adds the flags that a report has too.
func (f *outputFlags) addSettings(command *cobra.Command) {
	flags := command.Flags()
	flags.SortFlags = false
	flags.IntVar(&f.copies, "copies", 1, "repeat each receipt `N` times")
	f.store.addAll(command)
	f.paper.addAll(command)
	f.printer.add(command)
	flags.Var(&f.now, "now", "the `TIME` of printing, in RFC 3339, for the same bytes on every run")
	flags.BoolVar(&f.strict, "strict", false, "treat a warning as a failure")
	flags.IntVar(&f.jobs, "jobs", 0, "use `N` cores (default: all)")
}

// defaultTemplates returns the names that stand where there is no -t.
func (f *outputFlags) defaultTemplates(isRefund bool) (names []string) {
	if *f.formats[render.EML] || impliedFormat(f.output) == render.EML {
		names = append(names, "email")
	}
	switch {
	case isRefund:
		return append(names, "refund")
	case f.einvoice != "":
		return append(names, "invoice")
	case names == nil:
		return []string{templates.Default}
	}
	return names
}

// flaggedFormat returns the format that a flag names, or "".
func (f *outputFlags) flaggedFormat() (chosen render.Format, err error) {
	for _, format := range allFormats() {
		if isSet := f.formats[format]; isSet == nil || !*isSet {
			continue
		}
		if chosen != "" {
			return "", usagef("--%s and --%s cannot go together; choose one format", chosen, format)
		}
		chosen = format
	}
	return chosen, nil
}

// format returns what the flags, the printer and the output's name come to, or "" for the template's own.
func (f *outputFlags) format(target *printer.Printer, implied render.Format) (render.Format, error) {
	chosen, err := f.flaggedFormat()
	if implied == render.ESCPOS { // Star's files end alike
		implied = languageOf(f.paper.Profile)
	}
	if f.einvoice != "" && target != nil {
		chosen = cmp.Or(chosen, render.PDF)
	}
	switch {
	case err != nil:
		return "", err
	case target != nil && f.output != "":
		return "", usagef("--printer and --output cannot go together")
	case target != nil:
		return formatFor(target, chosen, f.paper.Profile)
	case chosen != "" && implied != "" && chosen.Extension() != implied.Extension():
		return "", usagef("--%s does not go with the name %s", chosen, f.output)
	}
	chosen = cmp.Or(chosen, implied)
	if !f.paper.Raster {
		return chosen, nil
	}
	chosen = cmp.Or(chosen, languageOf(f.paper.Profile))
	if !slices.Contains([]render.Format{render.ESCPOS, render.Star, render.EPOS, render.PNG}, chosen) {
		return "", usagef("--raster is for a printer or a PNG, not for %s", chosen)
	}
	return chosen, nil
}

func (f *outputFlags) checkNumbers(command *cobra.Command) error {
	const mostJobs, mostCopies = 1024, 100
	if f.jobs < 0 || f.jobs > mostJobs || f.jobs == 0 && command.Flags().Changed("jobs") {
		return usagef("--jobs: %d is not from 1 to %d", f.jobs, mostJobs)
	}
	if f.copies < 1 || f.copies > mostCopies {
		return usagef("--copies: %d is not from 1 to %d", f.copies, mostCopies)
	}
	f.jobs = cmp.Or(f.jobs, runtime.GOMAXPROCS(0))
	if f.jobs < runtime.GOMAXPROCS(0) { // so that the collector keeps to those cores too
		runtime.GOMAXPROCS(f.jobs)
	}
	return nil
}

// load checks the flags, and reads the store and the templates. The printer is nil where none is named.
func (a *app) load(
	command *cobra.Command, f *outputFlags, names []string, implied render.Format,
) (r receiptgen.Renderer, target *printer.Printer, err error) {
	if err := f.checkNumbers(command); err != nil {
		return r, nil, err
	}
	r.Copies = f.copies
	if target, err = f.printer.load(); err != nil {
		return r, nil, err
	}
	if r.Options, err = f.paper.load(command); err != nil {
		return r, nil, err
	}
	r.Options.Now = f.now.Time
	r.Options.EInvoice = render.EInvoice(f.einvoice)
	a.lendBrowser(&r.Options)
	if r.Options.Format, err = f.format(target, implied); err != nil {
		return r, nil, err
	}
	if err := checkCounts(&r.Options, len(names), f.copies); err != nil {
		return r, nil, err
	}
	if err := f.addCounter(&r, target != nil); err != nil {
		return r, nil, err
	}
	if err := r.Options.Validate(); err != nil { // the profile may speak another language
		return r, nil, usageError{err}
	}
	if r.Store, err = f.store.load(); err != nil {
		return r, nil, err
	}
	r.Templates, err = loadTemplates(command.Context(), r, names)
	return r, target, err
}

// checkCounts refuses more templates or copies than a format can hold.
func checkCounts(options *render.Options, templates, copies int) error {
	switch {
	case options.Format == render.EML && copies > 1:
		return usagef("--copies: a message has no copies")
	case options.Format == render.JSON && copies > 1:
		return usagef("--copies repeats receipts, not their data")
	case options.Format != render.EML && options.EInvoice != "" && (templates > 1 || copies > 1):
		return usagef("--einvoice: a file holds one e-invoice, so it takes one template and no copies")
	}
	return nil
}

// addCounter passes on the flags for the drawer, the buzzer and the categories.
func (f *outputFlags) addCounter(r *receiptgen.Renderer, hasPrinter bool) error {
	r.Options.Drawer = render.Drawer(strings.ToLower(f.drawer))
	r.Options.Beep = f.beep
	for _, category := range f.categories {
		r.Categories = append(r.Categories, strings.TrimSpace(category))
	}
	format := r.Format()
	takesCommands := slices.Contains([]render.Format{render.ESCPOS, render.Star, render.EPOS}, format) || (hasPrinter && format == render.PNG)
	if !takesCommands && (f.beep || (f.drawer != "" && r.Options.Drawer != render.DrawerNever)) {
		return usagef("--drawer and --beep are for a receipt printer, and not for %s", format)
	}
	return nil
}

// loadTemplates also checks that each of them can give what the renderer asks for.
func loadTemplates(ctx context.Context, r receiptgen.Renderer, names []string) (loaded []*render.Template, err error) {
	for _, name := range names {
		template, err := templates.Load(name)
		if err != nil {
			return nil, err
		}
		loaded = append(loaded, template)
	}
	if r.Options.Format == render.EML { // each has its own part in a message
		r.Templates = loaded
		return loaded, checkRenderer(ctx, r, strings.Join(names, ","))
	}
	for i, name := range names {
		r.Template = loaded[i]
		if err := checkRenderer(ctx, r, name); err != nil {
			return nil, err
		}
	}
	return loaded, nil
}

func checkRenderer(ctx context.Context, r receiptgen.Renderer, name string) error {
	_, err := r.NewDocument(ctx, io.Discard)
	if errors.Is(err, receiptgen.ErrTotals) {
		return usagef("--categories: %s: %w", name, err)
	}
	return err
}

func (a *app) lendBrowser(options *render.Options) {
	options.HTMLToPDFContext = a.browser.PrintContext
	options.HasBrowser = func() bool {
		_, err := chromium.Find()
		return err == nil
	}
}
