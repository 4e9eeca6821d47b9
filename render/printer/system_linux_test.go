package printer_test

import (
	"bytes"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/recordings"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/render/printer"
)

// startCUPS runs a scheduler of the test's own on loopback, with a queue "till",
// and returns the folder in which it keeps the jobs.
func startCUPS(t *testing.T) (jobs string) {
	cupsd, lpadmin := recordings.Tool(t, "cupsd"), recordings.Tool(t, "lpadmin")
	recordings.Tool(t, "lp")
	free := must.Get(net.Listen("tcp", "127.0.0.1:0"))
	must.Do(free.Close())
	t.Setenv("CUPS_SERVER", free.Addr().String())

	dir := must.Get(os.MkdirTemp("", "cups")) // its helpers run as another user, and must get in
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	must.Do(os.Chmod(dir, 0o755))
	var folders strings.Builder
	for _, setting := range []string{"ServerRoot", "RequestRoot", "CacheDir", "StateDir", "TempDir"} {
		must.Do(os.Mkdir(filepath.Join(dir, setting), 0o755))
		fmt.Fprintln(&folders, setting, filepath.Join(dir, setting))
	}
	fmt.Fprintf(&folders, "AccessLog %s/log\nErrorLog %[1]s/log\nPageLog %[1]s/log\nPrintcap %[1]s/printcap\n", dir)
	settings := "Listen " + free.Addr().String() + "\nBrowsing No\nLogLevel info\nPreserveJobFiles Yes\n<Policy default>\n<Limit All>\nOrder deny,allow\n</Limit>\n</Policy>\n"
	must.Do(os.WriteFile(filepath.Join(dir, "files.conf"), []byte(folders.String()), 0o600))
	must.Do(os.WriteFile(filepath.Join(dir, "cupsd.conf"), []byte(settings), 0o600))

	scheduler := exec.CommandContext(t.Context(), cupsd, "-f", "-c", filepath.Join(dir, "cupsd.conf"), "-s", filepath.Join(dir, "files.conf"))
	must.Do(scheduler.Start())
	t.Cleanup(func() { _ = scheduler.Wait() }) // it reports the kill
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(50 * time.Millisecond) {
		said, err := exec.CommandContext(t.Context(), lpadmin, "-p", "till", "-E", "-v", "file:///dev/null").CombinedOutput()
		if err == nil {
			return filepath.Join(dir, "RequestRoot")
		}
		if time.Now().After(deadline) {
			t.Fatalf("lpadmin: %v: %s", err, said)
		}
	}
}

func TestAnInstalledPrinterQueuesTheJobAsItIs(t *testing.T) {
	jobs := startCUPS(t)
	for i, job := range []printer.Job{{Format: render.ESCPOS, Data: []byte(escposJob)}, {Format: render.PDF, Data: []byte("%PDF-1.7\n")}} {
		if outcome, err := at("system:till").Send(t.Context(), job); outcome != printer.Queued {
			t.Fatalf("got %v, %v", outcome, err)
		}
		if got := must.Get(os.ReadFile(filepath.Join(jobs, fmt.Sprintf("d%05d-001", i+1)))); !bytes.Equal(got, job.Data) {
			t.Errorf("CUPS got %q, want %q", got, job.Data)
		}
	}
	log := string(must.Get(os.ReadFile(filepath.Join(jobs, "..", "log"))))
	if !strings.Contains(log, "[Job 1] File of type application/vnd.cups-raw") || !strings.Contains(log, "[Job 2] File of type application/pdf") {
		t.Errorf("only a printer's own bytes should be raw:\n%s", log)
	}
	outcome, err := at("system:none").Send(t.Context(), printer.Job{Data: []byte(escposJob)})
	if outcome != printer.NotSent || !strings.Contains(fmt.Sprint(err), "lpstat -e") {
		t.Errorf("an unknown printer gives %v, %v", outcome, err)
	}
}
