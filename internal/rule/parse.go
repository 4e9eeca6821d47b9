package rule

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/receiptgen/receiptgen/internal/catalog"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/suggest"
)

// parse reads one rule. An error names the line of the member at fault.
func parse(n *jsontree.Node) (*Rule, error) {
	r := &Rule{Line: int(n.Line), source: *n}
	err := jsontree.Decoder{Strict: true, Custom: decodeOwnType}.Decode(n, r)
	if err == nil {
		r.complete(n)
		err = r.check()
	}
	if err != nil {
		// With %v, the member's path is not taken for a path in the store file.
		return nil, fmt.Errorf("line %d: %v", lineOf(n, err), withCure(n, err)) //nolint:errorlint
	}
	return r, nil
}

// memberAt returns the member that an error is about, or the nearest around it.
func memberAt(n *jsontree.Node, err error) *jsontree.Node {
	fault, ok := errors.AsType[*jsontree.Error](err)
	if !ok {
		return n
	}
	fact, member, _ := strings.Cut(fault.Path, ".")
	return cmp.Or(n.Get(fact).Get(member), n.Get(fact), n)
}

func lineOf(n *jsontree.Node, err error) int32 { return memberAt(n, err).Line }

// withCure explains the key that a comma has made of the rest of a value.
func withCure(n *jsontree.Node, err error) error {
	if memberAt(n, err).Kind == jsontree.Null && strings.Contains(err.Error(), "unknown key") {
		return fmt.Errorf("%w; if it is the rest of the value before it, put that value in single quotes", err)
	}
	return err
}

func decodeOwnType(n *jsontree.Node, target any) (handled bool, err error) {
	switch target := target.(type) {
	case *Paths:
		return true, target.decode(n)
	case *Conditions:
		return true, target.decode(n)
	}
	return false, nil
}

func (p *Paths) decode(n *jsontree.Node) error {
	items := []jsontree.Node{*n}
	if n.Kind == jsontree.Array && len(n.Kids) > 0 {
		items = n.Kids
	}
	for _, item := range items {
		if item.IsContainer() {
			return item.Mismatch("a path")
		}
		path, err := parsePath(item.Text)
		if err != nil {
			return err
		}
		p.List = append(p.List, path)
	}
	return nil
}

func (conditions *Conditions) decode(n *jsontree.Node) error {
	if n.Kind != jsontree.Object {
		return errors.New("takes paths with their values, such as {status: on-hold}")
	}
	for _, entry := range n.Kids {
		c, err := parseCondition(&entry)
		if err != nil {
			return jsontree.At(entry.Key, err)
		}
		conditions.list = append(conditions.list, c)
	}
	return nil
}

func parseCondition(entry *jsontree.Node) (c condition, err error) {
	values := []jsontree.Node{*entry}
	if entry.Kind == jsontree.Array && len(entry.Kids) > 0 {
		values = entry.Kids
	}
	for _, wanted := range values {
		pattern := strings.TrimSpace(wanted.Text)
		switch {
		case len(wanted.Kids) > 0:
			return c, wanted.Mismatch("a value; join the names of a path with dots")
		case pattern == "" || wanted.IsContainer():
			return c, errors.New("has no value; write the one that it must have, or '*' for any")
		}
		c.patterns = append(c.patterns, pattern)
	}
	c.path, err = parsePath(entry.Key)
	return c, err
}

// complete fills in what a rule may leave out.
func (r *Rule) complete(n *jsontree.Node) {
	r.PaymentState = State(strings.ToLower(strings.TrimSpace(string(r.PaymentState))))
	if !r.startsAt(Fees) || !n.Has("payment") {
		return
	}
	r.Payment = cmp.Or(r.Payment, &PaymentRule{})
	if r.Payment.Amount.isEmpty() {
		r.Payment.Amount.List = []Path{{text: "total", steps: []string{"total"}}}
	}
}

// startsAt reports whether the rule's from, or else one of some other paths, may pass through a list.
func (r *Rule) startsAt(list List, others ...Path) bool {
	return slices.ContainsFunc(slices.Concat(r.From.List, others), func(path Path) bool {
		return len(path.steps) > 1 && (jsontree.SameKey(path.steps[0], string(list)) || strings.Contains(path.steps[0], "*"))
	})
}

// check refuses a rule that could never say anything.
func (r *Rule) check() error {
	lacks := func(fact, members string) error { return jsontree.At(fact, errors.New("needs "+members)) }
	states := []string{string(Due), string(Reserved), string(Paid)}
	switch {
	case r.Field != nil && r.Field.Value.isEmpty() == r.Field.Date.isEmpty():
		return lacks("field", "either value or date")
	case r.Field != nil && r.Field.Label == "" && r.Name == "":
		return lacks("field", "a label")
	case r.Option != nil && r.Option.Value.isEmpty():
		return lacks("option", "a value")
	case r.Option != nil && !r.startsAt(Lines, r.Option.Value.List...) && !r.startsAt(Fees, r.Option.Value.List...):
		return lacks("option", "a line or a fee to stand under; start from with line_items.* or fee_lines.*")
	case r.Payment != nil && r.Payment.Amount.isEmpty():
		return lacks("payment", "an amount")
	case r.PaymentState != "" && !slices.Contains(states, string(r.PaymentState)):
		return jsontree.At("payment_state", notAllowed(string(r.PaymentState), states))
	case r.Pickup != nil && r.Pickup.Name.isEmpty():
		return lacks("pickup", "a name")
	case r.TaxID != nil && r.TaxID.Value.isEmpty():
		return lacks("tax_id", "a value")
	case r.Invoice != nil && r.Invoice.Number.isEmpty():
		return lacks("invoice", "a number")
	case r.Coupon != nil && (r.Coupon.Label == "" || !r.startsAt(Coupons)):
		return lacks("coupon", "a label, and from: coupon_lines.*")
	case slices.ContainsFunc(r.From.List, func(path Path) bool { return path.start == atKey }):
		return lacks("from", "a path from the order; $key is the name of what it finds")
	case r.members() == nil && r.PaymentState == "" && r.Coupon == nil:
		return errors.New("the rule says nothing; give it one of field, option, payment, payment_state, " +
			"pay_to, pickup, tax_id, invoice, coupon and buyer")
	case r.Field != nil:
		return jsontree.At("field.templates", checkTemplates(r.Field.Templates))
	}
	return nil
}

func checkTemplates(names []string) error {
	for _, name := range names {
		if _, err := catalog.Find(name); err != nil {
			return err
		}
	}
	return nil
}

func notAllowed(text string, allowed []string) error {
	return fmt.Errorf("%.60q is not allowed%s", text, suggest.HintOrList(text, allowed))
}
