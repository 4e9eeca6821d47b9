package preview

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/fsnotify/fsnotify"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/input"
	"github.com/receiptgen/receiptgen/templates"
)

// settle lets an editor finish saving, which may take several steps.
const settle = 30 * time.Millisecond

// watcher watches folders and not files: editors replace a file when they save it.
type watcher struct {
	notifier *fsnotify.Watcher
	mu       sync.Mutex
	changed  chan struct{}
}

func watch(folders func() []string) (*watcher, error) {
	notifier, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, err
	}
	w := &watcher{notifier: notifier, changed: make(chan struct{})}
	addAll := func() {
		for _, folder := range folders() {
			_ = notifier.Add(folder) // one that is missing shows as an error in the page
		}
	}
	addAll()
	go func() {
		var due <-chan time.Time
		for {
			select {
			case event, open := <-notifier.Events:
				if !open {
					return
				}
				if due == nil && event.Op != fsnotify.Chmod && !strings.HasPrefix(filepath.Base(event.Name), ".") {
					due = time.After(settle)
				}
			case err := <-notifier.Errors:
				if errors.Is(err, fsnotify.ErrEventOverflow) {
					due = time.After(settle)
				}
			case <-due:
				due = nil
				addAll()
				w.announce()
			}
		}
	}()
	return w, nil
}

// next returns a channel that is closed at the next change.
func (w *watcher) next() <-chan struct{} {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.changed
}

func (w *watcher) announce() {
	w.mu.Lock()
	defer w.mu.Unlock()
	close(w.changed)
	w.changed = make(chan struct{})
}

func (w *watcher) close() { _ = w.notifier.Close() } // the program is ending

func (p *preview) watchedFolders() (folders []string) {
	for _, path := range slices.Concat([]string{p.StoreFile}, input.NamedByStore(p.StoreFile).Rules, p.Inputs) {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			folders = append(folders, path)
		} else if path != "" {
			folders = append(folders, filepath.Dir(path))
		}
	}
	if !templates.IsFile(p.Template) {
		return folders
	}
	// Partials may lie below the template, which may itself lie in a home folder.
	const depth, most = 2, 200
	root := filepath.Dir(p.Template)
	_ = fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error { // it returns no error of its own
		if err != nil || !entry.IsDir() {
			return nil
		}
		if path != "." && (strings.HasPrefix(entry.Name(), ".") || strings.Count(path, "/") >= depth || len(folders) > most) {
			return fs.SkipDir
		}
		folders = append(folders, filepath.Join(root, path))
		return nil
	})
	return folders
}
