package shop

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/receiptgen/receiptgen/internal/atomicfile"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/picture"
	"github.com/receiptgen/receiptgen/internal/plaintext"
)

// Pictures fills a folder with the pictures of the products in orders. It asks only the shop's own
// host, sends no credentials, and replaces no file. What it cannot fetch is a warning.
type Pictures struct {
	*Client
	Dir   string
	Saved int

	addresses  map[string]string // by the file's name, in lower case
	otherHosts map[string]bool
}

// Pictures makes the folder, if it is not there.
func (c *Client) Pictures(dir string) (*Pictures, error) {
	return &Pictures{Client: c, Dir: dir, addresses: map[string]string{}, otherHosts: map[string]bool{}}, os.MkdirAll(dir, 0o777)
}

// Fetch saves those of a bundle's lines.
func (p *Pictures) Fetch(ctx context.Context, bundle []byte) {
	tree, _ := jsontree.Read(bundle) // it is our own
	for _, line := range itemsOf(tree.Get("order").Get("line_items")) {
		if address := plaintext.Decode(line.Get("image").TextOf("src")); address != "" {
			if err := p.fetchOne(ctx, address); err != nil {
				p.Warn(fmt.Sprintf("the picture %.200s is left out: %v", address, err))
			}
		}
	}
}

func (p *Pictures) fetchOne(ctx context.Context, address string) error {
	name := picture.FileName(address)
	key := strings.ToLower(cmp.Or(name, address))
	earlier, isKnown := p.addresses[key]
	p.addresses[key] = address
	switch {
	case earlier == address:
		return nil
	case name == "":
		return errors.New("its name does not end as that of a JPEG, PNG, WebP, GIF or SVG file")
	case isKnown:
		return fmt.Errorf("%.200s has the same name, so both products would show one picture", earlier)
	}
	path := filepath.Join(p.Dir, name)
	if _, err := os.Lstat(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	source, _ := url.Parse(address) // FileName has read it
	if !strings.EqualFold(source.Host, p.base.Host) {
		return p.refuseHost(source.Host)
	}
	data, err := p.download(ctx, source)
	if err != nil {
		return err
	}
	if err := atomicfile.Write(path, data); err != nil {
		return err
	}
	p.Saved++
	return nil
}

// refuseHost returns an error for the first picture of each host.
func (p *Pictures) refuseHost(host string) error {
	if p.otherHosts[host] {
		return nil
	}
	p.otherHosts[host] = true
	return errors.New("it is not on the shop's own host, and no other is asked; save the pictures from there yourself")
}

func (p *Pictures) download(ctx context.Context, source *url.URL) ([]byte, error) {
	source.Scheme = p.base.Scheme
	source.User = nil
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, source.String(), nil)
	if err != nil {
		return nil, err
	}
	request.Header.Set("User-Agent", "receiptgen")
	response, err := p.http.Do(request) // it follows no redirect to another host
	if err != nil {
		return nil, p.explainSilence(err)
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("the shop answered %d", response.StatusCode)
	}
	data, err := io.ReadAll(io.LimitReader(response.Body, limit.OrderBytes+1))
	if err != nil {
		return nil, p.explainSilence(err)
	}
	if len(data) > limit.OrderBytes {
		return nil, fmt.Errorf("it is over the limit of %d MiB", limit.OrderBytes>>20)
	}
	_, err = picture.DataURI(data)
	return data, err
}
