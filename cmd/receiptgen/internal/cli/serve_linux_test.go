package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
	"github.com/receiptgen/receiptgen/render/chromium"
)

// systemd signals every process of a service, so the browser dies beside the server.
func TestStoppingTheWholeServiceLosesNoBrowserJob(t *testing.T) {
	if _, err := chromium.Find(); err != nil {
		recordings.Lacks(t, "Chromium")
	}
	const orders = 8
	dir, out := t.TempDir(), t.TempDir()
	temporary := must.Get(os.MkdirTemp("", "tmp")) // short, since the browser keeps a socket there
	defer os.RemoveAll(temporary)
	t.Setenv("TMPDIR", temporary)
	args := []string{"--spool", dir, "-o", out, "-t", "email", "--pdf", "--engine", "chromium"}

	server := startServer(t, args...)
	for id := 1; id <= orders; id++ {
		server.deliver(t, fmt.Sprintf(`{"id":%d,"status":"completed","total":0}`, id))
	}
	signalFamily(server.Process.Pid)
	if err := server.Wait(); err != nil {
		t.Errorf("the server ends with %v", err)
	}
	if left := must.Get(os.ReadDir(temporary)); len(left) > 0 {
		t.Errorf("it leaves %v behind", left)
	}

	server = startServer(t, args...)
	awaitOutcomes(t, dir, orders)
	must.Do(server.Process.Signal(syscall.SIGTERM))
	must.Do(server.Wait())
	if files := must.Get(os.ReadDir(out)); len(files) != orders {
		t.Errorf("%d orders gave %v; the spool holds %v", orders, files, must.Get(spool.List(dir)))
	}
}

// signalFamily sends SIGTERM to a process and to all below it.
func signalFamily(pid int) {
	for _, list := range must.Get(filepath.Glob(fmt.Sprintf("/proc/%d/task/*/children", pid))) {
		children, _ := os.ReadFile(list) // the thread may have ended
		for child := range strings.FieldsSeq(string(children)) {
			signalFamily(must.Get(strconv.Atoi(child)))
		}
	}
	_ = syscall.Kill(pid, syscall.SIGTERM) // it may have ended with its parent
}
