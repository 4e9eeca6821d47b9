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
	"strconv"
	"strings"
	"syscall"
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
	command.Env = slices.Concat(os.Environ(), shopCredentials, []string{secretSetting + "=secret"})
	log := bufio.NewReader(must.Get(command.StderrPipe()))
	must.Do(command.Start())
	var entry struct{ Address string }
	for entry.Address == "" {
		if line := must.Get(log.ReadBytes('\n')); json.Unmarshal(line, &entry) != nil {
			t.Fatalf("the log has a line that is not JSON: %s", line)
		}
	}
	go func() { _, _ = io.Copy(io.Discard, log) }()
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

// awaitOutcomes returns each order's state, once that many have left the queue.
func awaitOutcomes(t *testing.T, dir string, orders int) map[int64]spool.State {
	t.Helper()
	for deadline := time.Now().Add(2 * time.Minute); ; time.Sleep(20 * time.Millisecond) {
		states := map[int64]spool.State{}
		for _, entry := range must.Get(spool.List(dir)) {
			if entry.State != spool.Queued && entry.State != spool.Sending {
				states[entry.OrderID] = entry.State
			}
		}
		if len(states) == orders {
			return states
		}
		if time.Now().After(deadline) {
			t.Fatalf("only %d of %d orders have an outcome", len(states), orders)
		}
	}
}

// The shop sells all the time, also while the server is down, and delivers only
// some sales by webhook. The server is killed, and the printer fails in every way.
func TestEveryOrderIsAccountedFor(t *testing.T) {
	const rounds, salesInRound = 7, 40
	dir, mock, till := t.TempDir(), printertest.New(t, printertest.Ready), newSellingShop(t)
	args := []string{"--spool", dir, "--printer", "tcp://" + mock.Address, "--printer-timeout", "300ms", "--shop", till.URL, "--poll", "20ms"}
	server, sales := startServer(t, args...), 0
	sell := func(count int) {
		for range count {
			sales++
			if sale := till.sell(sales, time.Now()); sales%2 == 0 {
				server.deliver(t, string(must.Get(json.Marshal(sale))))
			}
			time.Sleep(2 * time.Millisecond)
		}
	}
	for _, trouble := range [rounds]printertest.Mode{
		printertest.Ready, printertest.OutOfPaper, printertest.RunsOut, printertest.Hangs,
		printertest.Resets, printertest.BreaksOff, printertest.Off,
	} {
		mock.Set(trouble)
		sell(salesInRound / 2)
		mock.Set(printertest.Ready)
		sell(salesInRound / 4)
		server.kill()
		sell(salesInRound / 4)
		server = startServer(t, args...)
	}
	states := awaitOutcomes(t, dir, sales)
	must.Do(server.Process.Signal(syscall.SIGTERM))
	if err := server.Wait(); err != nil {
		t.Errorf("SIGTERM ends the server with %v", err)
	}

	onPaper := map[int64]int{}
	for _, job := range mock.Jobs() {
		onPaper[must.Get(strconv.ParseInt(regexp.MustCompile(`Order (\d+)`).FindStringSubmatch(job)[1], 10, 64))]++
	}
	printed := 0
	for id, state := range states {
		if onPaper[id] > 1 || state == spool.Done && onPaper[id] == 0 {
			t.Errorf("order %d is %s, and on paper %d times", id, state, onPaper[id])
		}
		if state == spool.Done {
			printed++
		}
	}
	if printed < sales/2 {
		t.Errorf("only %d of %d orders were confirmed", printed, sales)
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
	if state := awaitOutcomes(t, dir, 1)[7]; state != spool.Done || len(mock.Jobs()) != 2 {
		t.Errorf("the order is %s, after %d jobs", state, len(mock.Jobs()))
	}
}
