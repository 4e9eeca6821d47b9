package spool

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/receiptgen/receiptgen/internal/atomicfile"
)

// requestsDir is how a command reaches the server that has the spool open. The
// command writes NAME.request, and the server answers with NAME.answer.
const requestsDir State = "requests"

const requestPoll = 100 * time.Millisecond

// Change does something with orders: itself, or through the server that has the spool
// open. It goes on past one that fails, and the error then has a line for each.
func Change(dir string, action Action, orderIDs ...int64) error {
	if err := folder(dir).mustExist(); err != nil {
		return err
	}
	s, err := Open(dir, DefaultLimits)
	if err == nil {
		defer s.Close()
		defer s.giveToOwner()
		return s.changeEach(action, orderIDs)
	}
	if !errors.Is(err, errInUse) {
		return err
	}
	const perRequest = 50 // so that each is answered in good time
	var failures []error
	for some := range slices.Chunk(orderIDs, perRequest) {
		failures = append(failures, folder(dir).request(action, some))
	}
	return errors.Join(failures...)
}

func (s *Spool) changeEach(action Action, orderIDs []int64) (err error) {
	for _, id := range orderIDs {
		err = errors.Join(err, s.Do(Request{Action: action, OrderID: id}))
	}
	return err
}

func (f folder) request(action Action, orderIDs []int64) error {
	const patience = 10 * time.Second
	stem := filepath.Join(f.path(string(requestsDir)), rand.Text())
	if err := writeRequest(stem, action, orderIDs); err != nil {
		return f.explain(err)
	}
	defer os.RemoveAll(stem + ".request")
	defer os.RemoveAll(stem + ".answer")
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(requestPoll / 4) {
		answer, err := os.ReadFile(stem + ".answer")
		switch {
		case errors.Is(err, fs.ErrNotExist):
		case err != nil:
			return f.explain(fmt.Errorf("the server has answered, but %w", err))
		case len(answer) > 0:
			return errors.New(string(answer))
		default:
			return nil
		}
	}
	return fmt.Errorf("spool %s: the server that has it open does not answer", f)
}

// writeRequest lets a server that runs as another user read the file, whatever the umask. The folder keeps others out.
func writeRequest(stem string, action Action, orderIDs []int64) error {
	defer os.RemoveAll(stem)
	if err := atomicfile.Write(stem, fmt.Appendf(nil, "%s %s\n", action, strings.Trim(fmt.Sprint(orderIDs), "[]"))); err != nil {
		return err
	}
	_ = os.Chmod(stem, 0o644) // some file systems have no modes
	return os.Rename(stem, stem+".request")
}

// giveToOwner hands the files that root has made to the user whose spool it is, so that the server can read them.
func (f folder) giveToOwner() {
	info, err := os.Stat(string(f))
	if err != nil || os.Geteuid() != 0 {
		return
	}
	uid, gid := atomicfile.OwnerOf(info)
	root, err := os.OpenRoot(string(f))
	if err != nil {
		return
	}
	defer root.Close()
	_ = fs.WalkDir(root.FS(), ".", func(name string, _ fs.DirEntry, _ error) error {
		_ = root.Lchown(name, uid, gid) // the server names a file that it cannot read
		return nil
	})
}

// AnswerRequests serves the commands that other processes give, until ctx is done.
func (s *Spool) AnswerRequests(ctx context.Context) {
	for ticks := time.Tick(requestPoll); ctx.Err() == nil; <-ticks {
		entries, _ := os.ReadDir(s.path(string(requestsDir))) // the command reports that it got no answer
		for _, entry := range entries {
			if name, ok := strings.CutSuffix(entry.Name(), ".request"); ok {
				s.answer(filepath.Join(s.path(string(requestsDir)), name))
			}
		}
	}
}

// answer removes the request first, so that it is never carried out twice.
func (s *Spool) answer(stem string) {
	request, err := os.ReadFile(stem + ".request")
	if err != nil || os.Remove(stem+".request") != nil {
		return
	}
	action, list, _ := strings.Cut(string(request), " ")
	var orderIDs []int64
	for word := range strings.FieldsSeq(list) {
		id, _ := strconv.ParseInt(word, 10, 64) // no order has the id 0
		orderIDs = append(orderIDs, id)
	}
	var answer []byte
	if err := s.changeEach(Action(action), orderIDs); err != nil {
		answer = []byte(err.Error())
	}
	_ = atomicfile.Write(stem+".answer", answer) // the command reports that it got none
}
