package cli

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"receiptgen": func() { os.Exit(Main()) }})
}

// TestScripts runs testdata/*.txtar. There, "exits N ARGS…" runs receiptgen and checks its exit code.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("EXAMPLES", must.Get(filepath.Abs("../../../../examples")))
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				code := 0
				if failure, ok := errors.AsType[*exec.ExitError](ts.Exec("receiptgen", args[1:]...)); ok {
					code = failure.ExitCode()
				}
				if strconv.Itoa(code) != args[0] {
					ts.Fatalf("exit code %d, want %s", code, args[0])
				}
			},
			"holds": func(ts *testscript.TestScript, _ bool, args []string) {
				var names []string
				for _, entry := range must.Get(os.ReadDir(ts.MkAbs(args[0]))) {
					names = append(names, entry.Name())
				}
				if !slices.Equal(names, args[1:]) {
					ts.Fatalf("%s holds %q", args[0], names)
				}
			},
		},
	})
}

func TestAnInterruptLeavesNoPartialFile(t *testing.T) {
	dir := t.TempDir()
	command := exec.CommandContext(t.Context(), "receiptgen", "-o", filepath.Join(dir, "all.pdf"))
	orders, messages := must.Get(command.StdinPipe()), bufio.NewReader(must.Get(command.StderrPipe()))
	must.Do(command.Start())
	must.Get(io.WriteString(orders, `{"total":0}`+"\n"+`{"total":"x"}`+"\n"))
	must.Get(messages.ReadString('\n')) // the second order's error, so the first is in the file
	if err := command.Process.Signal(os.Interrupt); err != nil {
		t.Skip("no signals here:", err)
	}
	rest := must.Get(io.ReadAll(messages))
	if err := command.Wait(); command.ProcessState.ExitCode() != 1 || !bytes.Contains(rest, []byte("interrupted")) || len(must.Get(os.ReadDir(dir))) > 0 {
		t.Errorf("%v, saying %q, and leaving %v", err, rest, must.Get(os.ReadDir(dir)))
	}
}
