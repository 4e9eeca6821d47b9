// Package cli is the command line: flags, messages and exit codes.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/receiptgen/receiptgen/internal/plaintext"
	"github.com/receiptgen/receiptgen/render/chromium"
)

// version is set by make dist.
var version = "0.4.0"

// The exit codes.
const (
	exitDone   = 0
	exitFailed = 1
	exitUsage  = 2
)

// usageError is a mistake on the command line.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// errReported fails the command without a further message.
var errReported = errors.New("failed")

// app is one run of the program.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	warned         bool
	writesStdout   bool             // receipts go there, so a progress bar could run into them
	browser        chromium.Browser // for all PDFs of HTML templates; it starts at the first
}

// Main runs the command line, and returns the exit code.
func Main() int {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		paceCollector()
	}
	a := &app{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr}
	return a.run(os.Args[1:])
}

func (a *app) run(args []string) int {
	defer a.browser.Close()
	root := a.renderCommand()
	root.Version = version
	root.SilenceErrors = true
	root.SilenceUsage = true
	root.AddCommand(
		a.explainCommand(), a.checkCommand(), a.couponCommand(), a.migrateCommand(), a.reportCommand(),
		a.templatesCommand(), a.fieldsCommand(), a.lintCommand(), a.previewCommand(), a.goldenCommand(),
		a.printersCommand(), a.fetchCommand(), a.serveCommand(), a.spoolCommand(),
	)
	root.SetFlagErrorFunc(func(command *cobra.Command, err error) error { return usageError{withFlagHint(command, err)} })
	root.SetArgs(args)
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)

	command, err := root.ExecuteC()
	switch _, isUsage := errors.AsType[usageError](err); {
	case err == nil:
		return exitDone
	case isUsage:
		a.say("%v\nSee '%s --help'.", err, command.CommandPath())
		return exitUsage
	case !errors.Is(err, errReported):
		a.report(err)
	}
	return exitFailed
}

// say writes a line to standard error. It may quote an order, so it is made safe for a terminal.
func (a *app) say(format string, args ...any) {
	fmt.Fprintln(a.stderr, plaintext.Printable(fmt.Sprintf(format, args...)))
}

func (a *app) report(err error) {
	if pathErr, ok := err.(*fs.PathError); ok { //nolint:errorlint // a wrapped one has its own words
		err = fmt.Errorf("%s: %w", pathErr.Path, pathErr.Err)
	}
	a.say("%v", err)
}

func (a *app) warn(place, message string) {
	a.warned = true
	a.say("%s: warning: %s", place, message)
}

// outcome fails a command that has reported its faults, or warned under --strict.
func (a *app) outcome(failed, strict bool) error {
	if failed || strict && a.warned {
		return errReported
	}
	return nil
}

// interruptible returns a context that Ctrl-C and SIGTERM end. A second signal kills the process.
func interruptible() (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

func isTerminal[T any](stream T) bool {
	file, ok := any(stream).(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// arguments makes a wrong number of them a usage error.
func arguments(least, most int, wanted string) cobra.PositionalArgs {
	return func(command *cobra.Command, args []string) error {
		if len(args) < least || most >= 0 && len(args) > most {
			return usagef("%s takes %s", command.Name(), wanted)
		}
		return nil
	}
}
