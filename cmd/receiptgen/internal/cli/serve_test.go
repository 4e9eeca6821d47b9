package cli

import (
	"bufio"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"io"
	"net/http"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/internal/testkit/must"
	"github.com/receiptgen/receiptgen/internal/testkit/printertest"
)

type serverProcess struct {
	*exec.Cmd
	address string
}

func startServer(t *testing.T, args ...string) *serverProcess {
	t.Helper()
	command := exec.CommandContext(t.Context(), "receiptgen", append([]string{"serve", "--listen", "127.0.0.1:0"}, args...)...)
	command.Env = slices.Concat(os.Environ(), shopCredentials, []string{secretSetting + "=secret", printerSecretSetting + "=hush"})
	log := bufio.NewReader(must.Get(command.StderrPipe()))
	must.Do(command.Start())
	var entry struct{ Address string }
	for entry.Address == "" {
		if line := must.Get(log.ReadBytes('\n')); json.Unmarshal(line, &entry) != nil {
			t.Fatalf("the log has a line that is not JSON: %s", line)
		}
	}
	go func() { _, _ = io.Copy(io.Discard, log) }()
	t.Cleanup(func() { _ = command.Wait() }) // the test's end kills it
	return &serverProcess{command, entry.Address}
}

func (s *serverProcess) kill() {
	must.Do(s.Process.Kill())
	_ = s.Wait() // it reports the kill
}

// deliver posts a signed order. A server that is down misses it, as it would the shop's.
func (s *serverProcess) deliver(t *testing.T, body string) {
	mac := hmac.New(sha256.New, []byte("secret"))
	mac.Write([]byte(body))
	request := must.Get(http.NewRequestWithContext(t.Context(), http.MethodPost, s.address+"/webhook", strings.NewReader(body)))
	request.Header.Set("X-WC-Webhook-Signature", base64.StdEncoding.EncodeToString(mac.Sum(nil)))
	if response, err := http.DefaultClient.Do(request); err == nil {
		must.Do(response.Body.Close())
	}
}

// awaitOutcomes returns the states of each order's jobs, once that many jobs have left the queue.
func awaitOutcomes(t *testing.T, dir string, jobs int) map[int64][]spool.State {
	t.Helper()
	for deadline := time.Now().Add(2 * time.Minute); ; time.Sleep(20 * time.Millisecond) {
		entries := slices.DeleteFunc(must.Get(spool.List(dir)), func(entry spool.Entry) bool { return entry.State.IsWaiting() })
		if len(entries) == jobs {
			states := map[int64][]spool.State{}
			for _, entry := range entries {
				states[entry.OrderID] = append(states[entry.OrderID], entry.State)
			}
			return states
		}
		if time.Now().After(deadline) {
			t.Fatalf("%d jobs have an outcome, and %d should", len(entries), jobs)
		}
	}
}

func TestTheSpoolCommandWhileTheServerRuns(t *testing.T) {
	dir, mock := t.TempDir(), printertest.New(t, printertest.Resets)
	server := startServer(t, "--spool", dir, "--printer", "tcp://"+mock.Address, "--print-on", "On hold, wc-completed")
	defer server.kill()
	server.deliver(t, `{"id":7,"status":"completed","total":0}`)
	awaitOutcomes(t, dir, 1)
	if said, _ := run(t, "", "spool", "list", "--spool", dir); !regexp.MustCompile(`\n7 +unconfirmed .* the line ended`).MatchString(said) {
		t.Errorf("the list is:\n%s", said)
	}
	mock.Set(printertest.Ready)
	if said, code := run(t, "", "spool", "retry", "7", "8", "--spool", dir); code != 1 || !strings.HasPrefix(said, "order 7 is queued again\n") {
		t.Errorf("exit code %d: %s", code, said)
	}
	if state := awaitOutcomes(t, dir, 1)[7][0]; state != spool.Done || len(mock.Jobs()) != 2 {
		t.Errorf("the order is %s, after %d jobs", state, len(mock.Jobs()))
	}
	mock.Set(printertest.Resets)
	server.deliver(t, `{"id":8,"status":"completed","total":0}`)
	server.deliver(t, `{"id":9,"status":"completed","total":"x"}`)
	awaitOutcomes(t, dir, 3)
	server.deliver(t, `{"id":11,"status":"completed","total":0}`)
	awaitOutcomes(t, dir, 4)
	mock.Set(printertest.Off)
	server.deliver(t, `{"id":10,"status":"completed","total":0}`)
	for _, step := range [][2]string{
		{"confirm 11", "order 11 counts as printed\n"},
		{"retry --all", "2 orders: each is queued again\n"},
		{"drop --all", "0 orders: each is dropped\n3 orders still to be printed"},
		{"drop --all --waiting", "3 orders: each is dropped\n"},
		{"drop --all 7", "drop takes the ids"},
	} {
		if said, _ := run(t, "", append(strings.Fields("spool "+step[0]), "--spool", dir)...); !strings.HasPrefix(said, step[1]) {
			t.Errorf("%s says %q", step[0], said)
		}
	}
}
