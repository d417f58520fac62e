package property

import "testing"

func TestTheFirstReasonAgainstANeedIsGiven(t *testing.T) {
	matrix := Statement{}.Without(Plane, "no points")
	directed, certified := matrix.Without(Plane|Reversible, "one way"), matrix.Without(Dominance, "certified")
	for _, c := range []struct {
		statement Statement
		needs     Set
		want      string
	}{
		{Statement{}, Plane | Dominance, ""},
		{matrix, Reversible, ""},
		{directed, Plane | Reversible, "no points"},
		{directed, Reversible | Dominance, "one way"},
		{directed, Dominance, ""},
		{certified, Reversible | Dominance, "certified"},
	} {
		if got := c.statement.Obstacle(c.needs); got != c.want || c.statement.Grants(c.needs) != (c.want == "") {
			t.Errorf("%v against %b: %q, want %q", c.statement, c.needs, got, c.want)
		}
	}
}
