package shop

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/receiptgen/receiptgen/internal/jsontree"
)

// users returns the names of the cashier and of whoever refunded, and nothing else about them.
func (g *gathering) users(order, refunds *jsontree.Node) (users []jsontree.Node) {
	ids := []int64{metaID(order, "_pos_user")}
	for _, refund := range itemsOf(refunds) {
		ids = append(ids, idOf(&refund, "refunded_by"))
	}
	slices.Sort(ids)
	for _, id := range slices.Compact(ids) {
		if name := g.userName(id); name != "" {
			number := jsontree.Node{Kind: jsontree.Number, Key: "id", Text: strconv.FormatInt(id, 10)}
			users = append(users, *object(number, textMember("name", name)))
		}
	}
	return users
}

func (g *gathering) userName(id int64) string {
	if id == 0 {
		return ""
	}
	if !g.hasKey() {
		user := g.shared("users", g.briefly, fmt.Sprintf("wp/v2/users/%d", id), nil)
		if name := user.TextOf("name"); name != "" && !isLogin(name, user) {
			return name
		}
	}
	customer := g.shared("cashiers' names", g.briefly, fmt.Sprintf("wc/v3/customers/%d", id), nil)
	if name := strings.TrimSpace(customer.TextOf("first_name") + " " + customer.TextOf("last_name")); !isLogin(name, customer) {
		return name
	}
	return ""
}

// isLogin reports whether a name is the one that a user signs in with, which is
// what WordPress displays until they choose another. A slug is made from that.
func isLogin(name string, user *jsontree.Node) bool {
	slug := strings.ToLower(strings.ReplaceAll(name, ".", "-"))
	return name == user.TextOf("username") || slug == user.TextOf("slug") || strings.Contains(name, "@")
}
