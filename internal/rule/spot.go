package rule

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/limit"
)

// Spot is a value in an order, with the way to it.
type Spot struct {
	Node   *jsontree.Node
	Parent *Spot    // nil for the order
	Name   string   // a member's name, a meta key, or an item's number
	index  int      // among its parent's
	isMeta bool     // Node is a meta_data list, whose values go by their keys
	keys   []string // those
}

// List is one of an order's lists.
type List string

// The lists whose items a fact can concern.
const (
	Lines       List = "line_items"
	Fees        List = "fee_lines"
	Shipping    List = "shipping_lines"
	Coupons     List = "coupon_lines"
	GiftCards   List = "gift_cards"
	PWGiftCards List = "pw_gift_cards_redeemed"
)

var lists = []List{Lines, Fees, Shipping, Coupons, GiftCards, PWGiftCards}

// Item is an item of one of those lists. The zero Item is none.
type Item struct {
	List  List
	Index int
}

// Item returns the line, fee or other item that the spot is, or is in.
func (s *Spot) Item() Item {
	for ; s.Parent != nil; s = s.Parent {
		if order := s.Parent.Parent; order == nil || order.Parent != nil {
			continue
		}
		for _, list := range lists {
			if jsontree.SameKey(s.Parent.Name, string(list)) {
				return Item{list, s.index}
			}
		}
	}
	return Item{}
}

// MetaKey returns the key of the meta entry whose value the spot is, or is in. Else it is "".
func (s *Spot) MetaKey() string {
	for ; s.Parent != nil; s = s.Parent {
		if s.Parent.isMeta {
			return s.Name
		}
	}
	return ""
}

// IsMeta reports whether the spot is the whole value of the meta with that key.
func (s *Spot) IsMeta(key string) bool { return s.Parent != nil && s.Parent.isMeta && s.Name == key }

// Path returns a path from the order that finds the spot. It has a * for an
// item of a list of records, and so finds the same in each of them.
func (s *Spot) Path() string {
	var steps []string
	for ; s.Parent != nil; s = s.Parent {
		isRecord := !s.Parent.isMeta && s.Node.Key == "" && s.Node.Kind == jsontree.Object
		if isRecord && !s.hasScalarBeside() {
			steps = append(steps, "*")
		} else {
			steps = append(steps, Step(s.Name))
		}
	}
	slices.Reverse(steps)
	return strings.Join(steps, ".")
}

// hasScalarBeside is true in a list such as [reference, account], where each place has its own meaning.
func (s *Spot) hasScalarBeside() bool {
	siblings := s.Parent.Node.Kids
	return len(siblings) > 0 && !siblings[0].IsContainer()
}

// Members yields what is directly below the spot. A record's meta_data comes as "meta".
func (s *Spot) Members() iter.Seq[*Spot] {
	return func(yield func(*Spot) bool) {
		for i := range s.Node.Kids {
			member := s.member(i)
			if member.Node == nil {
				continue
			}
			if isMetaList(member.Node) {
				member.becomeMeta()
			}
			if !yield(&member) {
				return
			}
		}
	}
}

func (s *Spot) becomeMeta() {
	s.Name = metaStep
	s.isMeta = true
	s.keys = make([]string, len(s.Node.Kids))
	for i := range s.keys {
		s.keys[i] = s.Node.Kids[i].TextOf("key")
	}
}

// member returns what is below the spot at a position. Its Node is nil for a meta entry without a value.
func (s *Spot) member(i int) Spot {
	kid := &s.Node.Kids[i]
	member := Spot{Node: kid, Parent: s, Name: s.nameOf(i), index: i}
	if s.isMeta {
		member.Node = kid.Get("value")
	}
	return member
}

func (s *Spot) nameOf(i int) string {
	switch {
	case s.isMeta:
		return s.keys[i]
	case s.Node.Kind == jsontree.Array:
		return strconv.Itoa(i)
	}
	return s.Node.Kids[i].Key
}

// isHidden reports whether what is at a position is meta whose key starts with an underscore.
func (s *Spot) isHidden(i int) bool {
	return isMetaList(s.Node) && strings.HasPrefix(s.Node.Kids[i].TextOf("key"), "_")
}

// isMetaList knows the legacy API's name too, which plugins use for other things.
func isMetaList(n *jsontree.Node) bool {
	if n.Key == metaStep {
		return len(n.Kids) > 0 && n.Kids[0].Has("key")
	}
	return jsontree.SameKey(n.Key, "meta_data")
}

// Values yields each value in an order that is no list or object and is not empty, hidden meta too.
// It opens the text that holds JSON.
func Values(order *jsontree.Node) iter.Seq[*Spot] {
	return func(yield func(*Spot) bool) { (&Spot{Node: order}).yieldValues(yield, 0) }
}

func (s *Spot) yieldValues(yield func(*Spot) bool, depth int) (goOn bool) {
	for member := range s.Members() {
		if depth < limit.Nesting {
			member.Node = member.Node.Opened()
		}
		switch {
		case member.Node.IsEmpty():
		case member.Node.IsContainer() && !member.yieldValues(yield, depth+1):
			return false
		case !member.Node.IsContainer() && !yield(member):
			return false
		}
	}
	return true
}
