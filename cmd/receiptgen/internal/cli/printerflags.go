package cli

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/receiptgen/receiptgen/internal/profile"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/render/printer"
)

// printerFlags choose a printer, and how far it is trusted.
type printerFlags struct {
	target  string
	confirm string
	baud    int
	timeout time.Duration
}

func (f *printerFlags) add(command *cobra.Command) {
	flags := command.Flags()
	flags.Func("printer", "print on a `PRINTER`: tcp://HOST[:9100], epos://HOST, system:NAME, or a device", f.setTarget)
	flags.StringVar(&f.confirm, "confirm", "on", "the `MODE`, on or off; off asks the printer nothing, and counts what it takes as printed")
	flags.IntVar(&f.baud, "baud", 0, "a serial printer's `SPEED` (default: the port's)")
	flags.DurationVar(&f.timeout, "printer-timeout", time.Minute, "the `TIME` that a printer may take to confirm a job")
	complete(command, "confirm", cobra.ShellCompDirectiveNoFileComp, "on", "off")
}

func (f *printerFlags) setTarget(target string) error {
	if f.target != "" {
		return errors.New("it is a second printer; run a command, or a server with its own spool, for each")
	}
	f.target = target
	return nil
}

// load returns nil where no printer is named.
func (f *printerFlags) load() (*printer.Printer, error) {
	switch {
	case f.confirm != "on" && f.confirm != "off":
		return nil, usagef("--confirm: %q is neither on nor off", f.confirm)
	case f.baud < 0 || f.timeout <= 0:
		return nil, usagef("--baud and --printer-timeout need a number above 0")
	case f.target == "":
		return nil, nil
	}
	target, err := printer.New(f.target)
	if err != nil {
		return nil, usageError{err}
	}
	target.Trust = f.confirm == "off"
	target.Baud = f.baud
	target.Timeout = f.timeout
	return target, nil
}

// languageOf returns the language that a model of printer speaks, or ESC/POS without one.
func languageOf(name string) render.Format {
	model, _ := profile.Find(name) // the paper's flags report an unknown one
	return render.Format(model.Format())
}

// formatFor returns what a printer is sent: the chosen format, else its profile's language.
func formatFor(target *printer.Printer, chosen render.Format, model string) (render.Format, error) {
	formats := target.Formats()
	if chosen == "" && formats[0] != render.ESCPOS {
		return formats[0], nil
	}
	if chosen = cmp.Or(chosen, languageOf(model)); !slices.Contains(formats, chosen) {
		return "", usagef("--printer: this printer takes %s, not %s", strings.Join(formatNames(formats), " or "), chosen)
	}
	return chosen, nil
}

func formatNames(formats []render.Format) (names []string) {
	for _, format := range formats {
		names = append(names, string(format))
	}
	return names
}

func checkReachable(target *printer.Printer) error {
	if target.Handler() != nil {
		return usagef("a CloudPRNT printer fetches its own jobs, so it needs 'receiptgen serve --printer cloudprnt'")
	}
	return nil
}

func (a *app) sayWaiting(cause error) {
	if cause != nil {
		a.say("the printer has stopped (%v); waiting for it to go on", cause)
	}
}
