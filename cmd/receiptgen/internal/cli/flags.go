package cli

import (
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/shop"
	"github.com/receiptgen/receiptgen/internal/suggest"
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

// refundFlag is --refund, as a Renderer takes it.
type refundFlag int64

func (*refundFlag) Type() string   { return "id" }
func (*refundFlag) String() string { return "" }

func (f *refundFlag) Set(text string) error {
	if text == "last" {
		*f = receiptgen.LastRefund
		return nil
	}
	id, ok := parseID(text)
	if !ok {
		return errors.New("use a refund's id, or last")
	}
	*f = refundFlag(id)
	return nil
}

// statuses returns order statuses as the API spells them, from lists with commas.
func statuses(lists ...string) (spelled []string) {
	for status := range strings.SplitSeq(strings.Join(lists, ","), ",") {
		if status = shop.Status(status); status != "" {
			spelled = append(spelled, status)
		}
	}
	return spelled
}

// splitTemplates reads -t, where commas part the names unless a file has them in its own.
func splitTemplates(list string) (names []string) {
	if _, err := os.Stat(list); err == nil && templates.IsFile(list) {
		return []string{list}
	}
	for name := range strings.SplitSeq(list, ",") {
		names = append(names, strings.TrimSpace(name))
	}
	return names
}

func orderIDs(args []string) (ids []int64, err error) {
	for _, arg := range args {
		id, ok := parseID(arg)
		if !ok {
			return nil, usagef("%q is not an order's id", arg)
		}
		ids = append(ids, id)
	}
	return ids, nil
}

// parseID reads the id of an order or a refund, with or without its #.
func parseID(text string) (id int64, ok bool) {
	id, err := strconv.ParseInt(strings.TrimPrefix(text, "#"), 10, 64)
	return id, err == nil && id > 0
}
