package spool

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/receiptgen/receiptgen/internal/atomicfile"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

func TestAServerOfAnotherUserCanReadARequestWhateverTheUmask(t *testing.T) {
	defer syscall.Umask(syscall.Umask(0o077))
	stem := filepath.Join(t.TempDir(), "a")
	must.Do(writeRequest(stem, ReprintJob, []int64{7}))
	if mode := must.Get(os.Stat(stem + ".request")).Mode(); mode != 0o644 {
		t.Errorf("its mode is %v", mode)
	}
}

func TestWhatRootQueuesBelongsToTheSpoolsOwner(t *testing.T) {
	if os.Geteuid() != 0 {
		t.Skip("only root can give a file away")
	}
	const nobody = 65534
	dir := t.TempDir()
	s := open(t, dir, DefaultLimits)
	put(t, s, 7, Done)
	must.Do(s.Close())
	must.Do(os.Chown(dir, nobody, nobody))
	must.Do(Change(dir, ReprintJob, 7))
	if uid, _ := atomicfile.OwnerOf(must.Get(os.Stat(s.orderFile(Queued, Job{2, 7, Copy})))); uid != nobody {
		t.Errorf("it belongs to %d", uid)
	}
}

func TestPermissionsAreNamedAsSuch(t *testing.T) {
	err := folder("spool").explain(&fs.PathError{Op: "open", Path: "lock", Err: syscall.EACCES})
	if got := fmt.Sprint(err); !strings.Contains(got, "permission denied; run this as the user who owns") {
		t.Errorf("got %s", got)
	}
}
