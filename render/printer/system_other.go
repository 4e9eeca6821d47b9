//go:build !windows

package printer

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"time"

	"github.com/receiptgen/receiptgen/render"
)

// spoolJob hands a job to CUPS.
func spoolJob(ctx context.Context, name string, job *Job) (Outcome, error) {
	arguments := []string{"-d", name, "-t", "Receipt"}
	if job.Format != render.PDF {
		arguments = append(arguments, "-o", "raw")
	}
	command := exec.CommandContext(ctx, "lp", arguments...)
	command.Stdin = bytes.NewReader(job.Data)
	command.WaitDelay = time.Second
	said, err := command.CombinedOutput()
	failure, hasRun := errors.AsType[*exec.ExitError](err)
	switch {
	case err == nil:
		return Queued, nil
	case errors.Is(err, exec.ErrNotFound):
		return NotSent, errors.New("lp is not installed; it comes with CUPS, on Debian in cups-client")
	case hasRun && !failure.Exited():
		return Unconfirmed, fmt.Errorf("lp was stopped before it answered: %w", err)
	}
	return NotSent, fmt.Errorf("%s; lpstat -e lists the installed printers", cmp.Or(strings.TrimSpace(string(said)), err.Error()))
}
