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
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"receiptgen": func() { os.Exit(Main()) }})
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// TestScripts runs testdata/*.txtar. There, "exits N ARGS…" runs receiptgen and checks its exit code.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("EXAMPLES", must(filepath.Abs("../../examples")))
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
				for _, entry := range must(os.ReadDir(ts.MkAbs(args[0]))) {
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
	orders, messages := must(command.StdinPipe()), bufio.NewReader(must(command.StderrPipe()))
	must(0, command.Start())
	must(io.WriteString(orders, `{"total":0}`+"\n"+`{"total":"x"}`+"\n"))
	must(messages.ReadString('\n')) // the second order's error, so the first is in the file
	if err := command.Process.Signal(os.Interrupt); err != nil {
		t.Skip("no signals here:", err)
	}
	rest := must(io.ReadAll(messages))
	if err := command.Wait(); command.ProcessState.ExitCode() != 1 || !bytes.Contains(rest, []byte("interrupted")) || len(must(os.ReadDir(dir))) > 0 {
		t.Errorf("%v, saying %q, and leaving %v", err, rest, must(os.ReadDir(dir)))
	}
}
