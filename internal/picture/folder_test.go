package picture

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"testing"

	"github.com/receiptgen/receiptgen/internal/testkit/must"
)

func writePNG(path string, width, height int) {
	var file bytes.Buffer
	must.Do(png.Encode(&file, image.NewGray(image.Rect(0, 0, width, height))))
	must.Do(os.WriteFile(path, file.Bytes(), 0o600))
}

func TestAProductsPictureIsFoundByItsAddressOrItsSKU(t *testing.T) {
	outside := t.TempDir()
	dir := filepath.Join(outside, "pictures")
	must.Do(os.Mkdir(dir, 0o700))
	writePNG(filepath.Join(outside, "secret.png"), 1, 1)
	writePNG(filepath.Join(dir, "Green Tea.png"), 2, 1)
	writePNG(filepath.Join(dir, "TEA-1.png"), 3, 1)
	writePNG(filepath.Join(dir, ".png"), 4, 1)
	writePNG(filepath.Join(dir, "large.png"), 2000, 1000)
	writePNG(filepath.Join(dir, "thin.png"), 1, 1000)
	folder := must.Get(OpenFolder(dir))
	for _, c := range []struct {
		address, sku string
		want         image.Point
	}{
		{"https://shop.example/uploads/green%20tea.PNG?v=2", "TEA-1", image.Pt(2, 1)},
		{"https://shop.example/uploads/other.png", "tea-1", image.Pt(3, 1)},
		{"", "large", image.Pt(128, 64)},
		{"", "thin", image.Pt(1, 128)},
		{"https://shop.example/none.png", "none", image.Point{}},
		{"", "", image.Point{}},
		{"https://shop.example/..%2Fsecret.png", "../secret", image.Point{}},
		{"../secret.png", filepath.Join(outside, "secret"), image.Point{}},
	} {
		var got image.Point
		if uri := must.Get(folder.Thumbnail(c.address, c.sku)); uri != "" {
			got = must.Get(Size(uri))
		}
		if got != c.want {
			t.Errorf("%q, %q: got a picture of %v, want %v", c.address, c.sku, got, c.want)
		}
	}

	if err := os.Symlink("../secret.png", filepath.Join(dir, "link.png")); err != nil {
		t.Skip("no links here:", err)
	}
	must.Do(os.WriteFile(filepath.Join(dir, "text.png"), []byte("no picture"), 0o600))
	folder.names["link.png"] = "link.png"
	folder.names["text.png"] = "text.png"
	for _, sku := range []string{"link", "text"} {
		if uri, err := folder.Thumbnail("", sku); err == nil || uri != "" {
			t.Errorf("%s: got %.30q, %v", sku, uri, err)
		}
	}
}

func TestOnlyASafeNameIsTakenFromAnAddress(t *testing.T) {
	for address, want := range map[string]string{
		"https://shop.example/a/b.JPG#c": "b.JPG", "https://shop.example/a.php": "", "https://shop.example/.a.png": "", "%": "",
		"https://shop.example/a%5Cb.png": "", "https://shop.example/c:a.png": "", "https://shop.example/a%0A.png": "",
	} {
		if got := FileName(address); got != want {
			t.Errorf("%s: got %q, want %q", address, got, want)
		}
	}
}
