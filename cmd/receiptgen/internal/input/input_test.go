package input

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

func TestReadFindsEachOrderWithItsPlace(t *testing.T) {
	t.Chdir(t.TempDir())
	must.Do(os.CopyFS(".", fstest.MapFS{
		"in/a.json": {Data: []byte(`{"total": 1}`)}, "in/b.JSONL": {Data: []byte("{\"total\": 2}\n{\"total\": 3}")},
		"in/.hidden.json": {}, "in/notes.txt": {}, "in/store.json": {}, "in/below.json/c.json": {},
		"none/notes.txt": {}, "empty.json": {},
	}))
	for paths, want := range map[string]string{
		"in":                    "in/a.json | in/b.JSONL:1: order 1 | in/b.JSONL:2: order 2",
		"in/[as]*.json":         "in/a.json",
		"":                      "stdin",
		"- in/a.json":           "stdin | in/a.json",
		"none empty.json":       "none: holds no .json or .jsonl files | empty.json: holds no orders",
		"absent.json in/a.json": "absent.json: no such file or directory | in/a.json",
	} {
		var got []string
		reader := Reader{Stdin: strings.NewReader(`{"total": 4}`), Except: "./in/store.json"}
		for document := range reader.Read(strings.Fields(paths)) {
			place := document.Place()
			if document.Err != nil {
				place = document.Explain(document.Err).Error()
			}
			got = append(got, filepath.ToSlash(place))
		}
		if strings.Join(got, " | ") != want {
			t.Errorf("%q gives %q, want %q", paths, got, want)
		}
	}
}

func TestALivePipeIsNotKeptWaiting(t *testing.T) {
	pipe, orders := io.Pipe()
	defer orders.Close()
	go func() { _, _ = io.WriteString(orders, `{"total": 1, "currency": "EUR"}`+"\n") }()
	for document := range (Reader{Stdin: pipe}).Read(nil) {
		if document.Err != nil || document.Index != 1 {
			t.Errorf("got order %d, %v", document.Index, document.Err)
		}
		break
	}
}
