package spool

import (
	"errors"
	"os"
	"os/exec"
	"os/signal"
	"syscall"
	"testing"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

// A limit on the size of files fails every write, as a full disk does.
func TestASpoolOpensOnAFullDiskAndRecoversWithIt(t *testing.T) {
	if os.Getenv("SPOOL_TEST_ALONE") == "" { // the limit would hit the log that go test keeps
		alone := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
		alone.Env = append(os.Environ(), "SPOOL_TEST_ALONE=1")
		if out, err := alone.CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, out)
		}
		return
	}
	used, fresh := t.TempDir(), t.TempDir()
	s := open(t, used, DefaultLimits)
	put(t, s, 1, Queued)
	must.Do(s.Begin(put(t, s, 2, Queued)))
	must.Do(s.Close())

	signal.Ignore(syscall.SIGXFSZ)
	var limit syscall.Rlimit
	must.Do(syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	must.Do(syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Max: limit.Max}))
	first, firstErr := Open(used, DefaultLimits)
	second, secondErr := Open(fresh, DefaultLimits)
	saysSo := firstErr == nil && secondErr == nil && first.CheckDisk() != nil && errors.Is(second.CheckDisk(), syscall.ENOSPC)
	must.Do(syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))
	if !saysSo {
		t.Fatalf("opening gives %v and %v", firstErr, secondErr)
	}
	defer first.Close()
	defer second.Close()
	must.Do(second.CheckDisk())
	put(t, second, 3, Queued)
	if got := listed(used) + "; " + listed(fresh); got != "2 unconfirmed, 1 queue; 3 queue" {
		t.Errorf("they hold %s", got)
	}
}
