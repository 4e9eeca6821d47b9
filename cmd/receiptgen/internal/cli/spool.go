package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/internal/plaintext"
)

func (a *app) spoolCommand() *cobra.Command {
	var dir string
	command := &cobra.Command{
		Use:   "spool",
		Short: "See and mend the queue of a server, running or not",
		Example: `  receiptgen spool list --spool spool
  receiptgen spool retry 1042 --spool spool`,
		Args: arguments(0, 0, "one of list, retry, reprint, confirm and drop"),
		RunE: func(command *cobra.Command, _ []string) error { return command.Help() },
		PersistentPreRunE: func(command *cobra.Command, _ []string) error {
			if dir == "" && !command.HasSubCommands() {
				return usagef("name the spool with --spool DIR")
			}
			return nil
		},
	}
	command.PersistentFlags().StringVar(&dir, "spool", "", "the `DIR` that the server was given")
	command.AddCommand(
		a.spoolListCommand(&dir),
		a.spoolChangeCommand(&dir, spool.RetryJob, "Queue unconfirmed or failed orders again", "is queued again"),
		a.spoolChangeCommand(&dir, spool.ReprintJob, "Print orders once more, marked as copies", "is queued as a copy"),
		a.spoolChangeCommand(&dir, spool.ConfirmJob, "Say that unconfirmed orders did print", "counts as printed"),
		a.spoolChangeCommand(&dir, spool.DropJob, "Give up on waiting, unconfirmed or failed orders", "is dropped"),
	)
	return command
}

var stateWords = map[spool.State]string{spool.Queued: "queued", spool.Done: "printed"}

func (a *app) spoolListCommand(dir *string) *cobra.Command {
	var all bool
	command := &cobra.Command{
		Use:   "list",
		Short: "List the orders that wait or need a look, and the last ones printed",
		Args:  arguments(0, 0, "no arguments"),
		RunE: func(*cobra.Command, []string) error {
			entries, err := spool.List(*dir)
			if err != nil {
				return err
			}
			if !all {
				entries = withoutOldEntries(entries)
			}
			if len(entries) == 0 {
				a.say("the spool is empty")
				return nil
			}
			table := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
			fmt.Fprintln(table, "ORDER\tSTATE\tARRIVED\tNOTE")
			for _, entry := range entries {
				state, note := describeEntry(entry)
				fmt.Fprintf(table, "%d\t%s\t%s\t%s\n", entry.OrderID, state, entry.Arrived.Format(time.DateTime), note)
			}
			return table.Flush()
		},
	}
	command.Flags().BoolVar(&all, "all", false, "list every printed and dropped order that is kept, too")
	return command
}

func describeEntry(entry spool.Entry) (state, note string) {
	state = cmp.Or(stateWords[entry.State], string(entry.State))
	if strings.HasPrefix(entry.Reason, spool.NoteHandedOver) || entry.Reason == spool.NoteNothingToPrint {
		state = "handed over"
	}
	note = plaintext.OneLine(strings.ReplaceAll(entry.Reason, "\n", "; "))
	switch {
	case entry.OrderID == spool.TestPage:
		note = "the test page; " + note
	case entry.Kind == spool.Copy:
		note = "a copy; " + note
	}
	return state, strings.TrimSuffix(note, "; ")
}

// withoutOldEntries keeps only the last few printed orders, and no dropped one.
func withoutOldEntries(entries []spool.Entry) (kept []spool.Entry) {
	const mostPrinted = 10
	printed := 0
	for _, entry := range slices.Backward(entries) {
		if entry.State == spool.Done {
			printed++
		}
		if entry.State != spool.Dropped && (entry.State != spool.Done || printed <= mostPrinted) {
			kept = append(kept, entry)
		}
	}
	slices.Reverse(kept)
	return kept
}

func (a *app) spoolChangeCommand(dir *string, action spool.Action, summary, result string) *cobra.Command {
	var all, waiting bool
	command := &cobra.Command{
		Use:   string(action) + " ID...",
		Short: summary,
		RunE: func(_ *cobra.Command, args []string) error {
			if all == (len(args) > 0) || (waiting && !all) {
				return usagef("%s takes the ids of one or more orders, or where it has that flag, --all", action)
			}
			if all {
				return a.changeAll(*dir, action, waiting, result)
			}
			return a.changeEach(*dir, action, args, result)
		},
	}
	switch action {
	case spool.ConfirmJob:
		command.Flags().BoolVar(&all, "all", false, "every order that is unconfirmed")
	case spool.RetryJob, spool.DropJob:
		command.Flags().BoolVar(&all, "all", false, "every order that is unconfirmed or has failed")
	}
	if action == spool.DropJob {
		command.Flags().BoolVar(&waiting, "waiting", false, "with --all, also every order that waits to be printed")
	}
	return command
}

func (a *app) changeEach(dir string, action spool.Action, args []string, result string) error {
	ids, err := orderIDs(args)
	if err != nil {
		return err
	}
	failed := false
	for _, id := range ids {
		if err := spool.Change(dir, action, id); err != nil {
			failed = true
			a.report(err)
			continue
		}
		a.say("order %d %s", id, result)
	}
	return a.outcome(failed, false)
}

func (a *app) changeAll(dir string, action spool.Action, withWaiting bool, result string) error {
	entries, err := spool.List(dir)
	if err != nil {
		return err
	}
	slices.SortFunc(entries, func(x, y spool.Entry) int { return cmp.Compare(x.Sequence, y.Sequence) })
	var ids []int64
	isChosen := map[int64]bool{}
	spared := 0
	for _, entry := range entries {
		needsLook := entry.State.NeedsLook() && (action != spool.ConfirmJob || entry.State == spool.Unconfirmed)
		switch {
		case entry.State == spool.Queued && !withWaiting:
			spared++
		case (needsLook || entry.State == spool.Queued) && !isChosen[entry.OrderID]:
			isChosen[entry.OrderID] = true
			ids = append(ids, entry.OrderID)
		}
	}
	if err := spool.Change(dir, action, ids...); err != nil {
		return err
	}
	a.say("%s: each %s", plaintext.Plural(len(ids), "order"), result)
	if spared > 0 && action == spool.DropJob {
		a.say("%s still to be printed; --waiting drops those too", plaintext.Plural(spared, "order"))
	}
	return nil
}
