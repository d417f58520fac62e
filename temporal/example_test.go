package temporal_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/nocross-solver/nocross/temporal"
)

// A trial ends in a release or in a repair, which never happen together.
// That takes a fork: on a line, two intervals that start together overlap.
func ExampleCheck() {
	const trial, release, repair = 0, 1, 2
	net, err := temporal.NewNamed("trial", "release", "repair")
	if err != nil {
		log.Fatal(err)
	}
	net.Constrain(trial, release, temporal.Meets)
	net.Constrain(trial, repair, temporal.Meets)
	net.Constrain(release, repair, temporal.InitiallyEquals|temporal.Before|temporal.After)

	for _, opts := range []temporal.Options{{}, {Linear: true}} {
		result, err := temporal.Check(context.Background(), net, opts)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(result.Verdict)
		if result.Verdict == temporal.Consistent {
			fmt.Println(result.Scenario.Relation(release, repair))
		}
	}
	// Output:
	// consistent
	// ( ie )
	// inconsistent
}

func ExampleMinimize() {
	const file = `
		trial release ( m )
		trial repair ( m )
		.`
	for net, err := range temporal.Read(strings.NewReader(file), "plan.csp") {
		if err != nil {
			log.Fatal(err)
		}
		minimal, err := temporal.Minimize(context.Background(), net, temporal.Options{})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(net.Interval(1), net.Interval(2), minimal.Network.Label(1, 2))
	}
	// Output: release repair ( = s si ie )
}

func ExampleRelation_Compose() {
	fmt.Println(temporal.Before.Compose(temporal.Unrelated))
	fmt.Println(temporal.Unrelated.Compose(temporal.Before))
	// Output:
	// ( < ib u )
	// ( u )
}
