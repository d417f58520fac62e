package main

func Example() {
	main()
	// Output:
	// the model reads [nn_b between]
	// optimal 3463515 with some constraints and not all: true
}
