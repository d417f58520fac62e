package pairs

// The limits of memory, at sizes that a test can reach.
var (
	Listable = (*Finder).listable
	Nearest  = (*Finder).nearest
)
