package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/internal/locale"
	"github.com/receiptgen/receiptgen/internal/overlay"
)

// storeFlags choose the shop's settings.
type storeFlags struct {
	file      string
	overrides order.Store
	vars      []string
}

func (f *storeFlags) addFile(command *cobra.Command) {
	command.Flags().StringVar(&f.file, "store", "", "the shop's details and settings, in a JSON or YAML `FILE`")
}

func (f *storeFlags) addAll(command *cobra.Command) {
	f.addFile(command)
	flags := command.Flags()
	flags.StringVar(&f.overrides.Locale, "locale", "", "the `LOCALE` of labels, dates and numbers, such as de_DE, or order for each order's own")
	flags.StringVar(&f.overrides.Timezone, "timezone", "", "the time `ZONE`, such as Europe/Paris or +05:30")
	flags.StringVar(&f.overrides.TaxDisplay, "tax-display", "", "the `MODE` of showing prices: incl (with tax) or excl (without)")
	flags.StringArrayVar(&f.vars, "var", nil, "give templates vars.NAME, as `NAME=VALUE`; repeatable")
	complete(command, "tax-display", cobra.ShellCompDirectiveNoFileComp, "incl", "excl")
}

// load returns the store file with the flags laid over it.
func (f *storeFlags) load() (*order.Store, error) {
	if display := f.overrides.TaxDisplay; display != "" && display != "incl" && display != "excl" {
		return nil, usagef("--tax-display: %q is neither incl nor excl", display)
	}
	if _, err := locale.Zone(f.overrides.Timezone); err != nil {
		return nil, usagef("--timezone: %w", err)
	}
	for _, setting := range f.vars {
		name, value, ok := strings.Cut(setting, "=")
		if !ok || name == "" {
			return nil, usagef("--var: %q is not NAME=VALUE", setting)
		}
		f.overrides.Vars = overlay.Map(f.overrides.Vars, map[string]string{name: value})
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
