package receiptgen_test

import (
	"errors"
	"io"
	"net/http"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/builder/order"
)

func TestInputThatIsNoOrderHasItsOwnError(t *testing.T) {
	for _, input := range []string{
		`{"name": "a product"}`, `[]`, `[{"total": 1}, {"total": 2}]`, `7`, `null`, `{"order": {"a": 1}}`, `{"total": 1, "quantity": 2}`,
		`{"code": "rest_no_route", "message": "No route"}`, `[{"amount": 1, "reason": ""}]`, strings.Repeat("[", 5000),
		"{\"a\": \"\xcf\xf0\xe8\xe2\xe5\xf2 \xec\xe8\xf0 \xef\xf0\xe8\xe2\xe5\xf2\"}",
	} {
		if _, err := (receiptgen.Renderer{}).Render(t.Context(), io.Discard, []byte(input)); !errors.Is(err, order.ErrNotAnOrder) {
			t.Errorf("%.40q: got %v", input, err)
		}
	}
	for _, err := range order.Split(strings.NewReader(`{"a": 1} ` + strings.Repeat("[", 5000))) {
		if !errors.Is(err, order.ErrNotAnOrder) {
			t.Errorf("in a stream: got %v", err)
		}
	}
	for _, err := range order.Split(iotest.ErrReader(io.ErrClosedPipe)) {
		if errors.Is(err, order.ErrNotAnOrder) {
			t.Errorf("a stream that breaks is no fault of its orders: %v", err)
		}
	}
}

func TestAHandlerCanTellWhoseFaultItIs(t *testing.T) {
	for _, c := range []struct {
		renderer receiptgen.Renderer
		input    string
		want     int
	}{
		{receiptgen.Renderer{Refund: 5}, refundedOrder, http.StatusUnprocessableEntity},
		{receiptgen.Renderer{}, ``, http.StatusUnprocessableEntity},
		{receiptgen.Renderer{}, `id,total`, http.StatusUnprocessableEntity},
		{receiptgen.Renderer{}, `{"total": "x"}`, http.StatusUnprocessableEntity},
		{receiptgen.Renderer{}, `{"order": {"total": 1}, "store": {"timezone": "Mars"}}`, http.StatusUnprocessableEntity},
		{receiptgen.Renderer{}, `{"order": {}, "lines": 7, "totals": {}, "presentation_hints": {}}`, http.StatusUnprocessableEntity},
		{receiptgen.Renderer{Template: parse(`{{fail "ours"}}`)}, refundedOrder, http.StatusInternalServerError},
	} {
		if _, err := c.renderer.Render(t.Context(), io.Discard, []byte(c.input)); err == nil || statusFor(err) != c.want {
			t.Errorf("%s: got %v, which is no %d", c.input, err, c.want)
		}
	}
}
