package cli

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/receiptgen/receiptgen/golden"
	"github.com/receiptgen/receiptgen/internal/plaintext"
)

func (a *app) goldenCommand() *cobra.Command {
	var update bool
	var reportFile string
	command := &cobra.Command{
		Use:   "golden DIR",
		Short: "Check that templates still render as they did",
		Long: `Render each order in DIR through each template there, with the clock fixed,
and compare the results with the files in DIR/expected.

DIR holds order files (.json), templates, and perhaps store.yaml and
golden.yaml. A folder below it is a case of its own, and inherits what it lacks.

Exits 1 on a difference, a missing file or a stale one.`,
		Example: "  receiptgen golden design --update   record the results\n  receiptgen golden design            check them",
		Args:    arguments(1, 1, "one folder"),
		RunE: func(_ *cobra.Command, args []string) error {
			run := golden.Check
			if update {
				run = golden.Update
			}
			if extension := strings.ToLower(filepath.Ext(reportFile)); reportFile != "" && extension != ".html" && extension != ".htm" {
				return usagef("--report: %s does not end in .html", reportFile)
			}
			report, err := run(args[0])
			if err != nil {
				return err
			}
			for _, path := range report.Updated {
				fmt.Fprintf(a.stdout, "updated %s\n", path)
			}
			if isCut := showFailures(a.stdout, report.Failures); isCut && reportFile == "" {
				a.say("to see every difference, add --report report.html")
			}
			a.say("%s checked, %d updated, %d failed", plaintext.Plural(report.Files, "file"), len(report.Updated), len(report.Failures))
			if reportFile != "" {
				if err := report.WriteHTML(reportFile); err != nil {
					return err
				}
				a.say("wrote %s", reportFile)
			}
			return a.outcome(len(report.Failures) > 0, false)
		},
	}
	command.Flags().BoolVar(&update, "update", false, "rewrite the expected files, and remove stale ones")
	command.Flags().StringVar(&reportFile, "report", "", "show each difference in an HTML `FILE`: expected, actual and their overlay")
	return command
}

// showFailures keeps to a few screens: the start of the first differences, then names, then a count.
func showFailures(w io.Writer, failures []golden.Failure) (isCut bool) {
	const detailed, named, mostLines, longestLine = 4, 24, 24, 240
	for i, failure := range failures[:min(len(failures), named)] {
		lines := strings.Split(failure.Path+": "+strings.TrimPrefix(failure.Problem, failure.Path+": "), "\n")
		shown := 1
		if i < detailed {
			shown = min(len(lines), mostLines)
		}
		for _, line := range lines[:shown] {
			if utf8.RuneCountInString(line) > longestLine+len(failure.Path) {
				line = fmt.Sprintf("%.*s…", longestLine+len(failure.Path), line)
				isCut = true
			}
			fmt.Fprintln(w, plaintext.Printable(line))
		}
		if shown < len(lines) && i < detailed {
			fmt.Fprintf(w, "  and %d more lines\n", len(lines)-shown)
		}
		isCut = isCut || shown < len(lines)
	}
	if len(failures) > named {
		fmt.Fprintf(w, "and %d more files\n", len(failures)-named)
	}
	return isCut || len(failures) > named
}
