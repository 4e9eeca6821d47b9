package cli

import (
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/receiptgen/receiptgen/internal/profile"
	"github.com/receiptgen/receiptgen/render"
)

// paperFlags choose the medium.
type paperFlags struct{ render.Options }

func (f *paperFlags) addSize(command *cobra.Command) {
	flags := command.Flags()
	flags.StringVar((*string)(&f.Paper), "paper", "", "the paper's `SIZE`, such as 58mm, 80mm, a4, letter or 100x150mm (default: the template's)")
	flags.IntVar(&f.Columns, "columns", 0, "`N` characters on a line (default: by the paper or the dots)")
	flags.StringVar(&f.Profile, "profile", "", "the printer's `MODEL`, from 'receiptgen printers'")
	complete(command, "paper", cobra.ShellCompDirectiveNoFileComp, "58mm", "80mm", "a4", "a5", "letter")
	_ = command.RegisterFlagCompletionFunc("profile", completeProfile) // fails only for an unknown flag
}

func completeProfile(*cobra.Command, []string, string) (names []string, directive cobra.ShellCompDirective) {
	for _, model := range profile.All() {
		names = append(names, model.Name)
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}

func (f *paperFlags) addAll(command *cobra.Command) {
	f.addSize(command)
	flags := command.Flags()
	flags.IntVar(&f.Dots, "dots", 0, "the printer is `N` dots wide (default: by the paper or the columns)")
	flags.StringVar(&f.CodePages, "code-pages", "", "the printer's code pages as a `LIST`, such as cp437,cp858=14 (default: the profile's)")
	flags.BoolVar(&f.Raster, "raster", false, "send the whole receipt to the printer as a picture")
	flags.StringVar((*string)(&f.Engine), "engine", string(render.EngineAuto), "the `ENGINE` that lays out an HTML template: auto, builtin or chromium")
	complete(command, "engine", cobra.ShellCompDirectiveNoFileComp, "auto", "builtin", "chromium")
	flags.StringArrayVar(&f.Fonts, "font", nil, "a font `FILE` for characters that the embedded fonts lack; repeatable")
}

func (f *paperFlags) load(command *cobra.Command) (render.Options, error) {
	f.Paper = render.Paper(strings.ToLower(string(f.Paper)))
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
