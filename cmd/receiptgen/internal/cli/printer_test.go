package cli

import (
	"strings"
	"testing"

	"github.com/receiptgen/receiptgen/internal/testkit/printertest"
)

func TestTheCommandSaysWhatBecameOfAJob(t *testing.T) {
	const two = `{"id":1,"total":0}` + "\n" + `{"id":2,"total":0}`
	for _, c := range []struct {
		mode          printertest.Mode
		flags         string
		code, onPaper int
		want          string
	}{
		{printertest.Ready, "", 0, 2, "2 receipts done; printed\n"},
		{printertest.Ready, "--profile star-mc-print3 --copies 2", 0, 4, "; printed\n"},
		{printertest.Ready, "-t receipt,kitchen", 0, 4, "; printed\n"},
		{printertest.OutOfPaper, "", 1, 0, "not sent: out of paper; no later order is sent\n"},
		{printertest.Silent, "--strict", 0, 2, "unconfirmed: it gives no answer"},
		{printertest.Silent, "--confirm off", 0, 2, "; printed\n"},
		{printertest.Resets, "", 1, 2, "it is not sent again\n0 receipts done, 2 failed\n"},
		{printertest.HangsInJob, "--printer-timeout 200ms", 1, 0, "not sent: no longer answering; no later order is sent"},
		{printertest.NoReceipts, "", 0, 2, "unconfirmed"},
		{printertest.Ready, "--printer tcp://127.0.0.1:1", 2, 0, "a server with its own spool, for each"},
	} {
		t.Run(string(c.mode)+" "+c.flags, func(t *testing.T) {
			t.Parallel()
			mock := printertest.New(t, c.mode)
			said, code := run(t, two, append(strings.Fields(c.flags), "--printer", "tcp://"+mock.Address)...)
			if code != c.code || len(mock.Jobs()) != c.onPaper || !strings.Contains(said, c.want) {
				t.Errorf("exit code %d, with %d receipts on paper: %s", code, len(mock.Jobs()), said)
			}
		})
	}
}

func TestTheTestPage(t *testing.T) {
	mock := printertest.New(t, printertest.CoverOpen)
	args := []string{"printers", "test", "--printer", "tcp://" + mock.Address, "--profile", "epson-tm-t88v", "--code-pages", "cp866=7"}
	if said, code := run(t, "", args...); code != 1 || !strings.Contains(said, "cover open") || mock.Started() > 0 {
		t.Errorf("exit code %d: %s", code, said)
	}
	mock.Set(printertest.Ready)
	if said, code := run(t, "", args...); code != 0 || said != "The printer reports: ready\nThe test page was printed\n" {
		t.Errorf("exit code %d: %s", code, said)
	}
}
