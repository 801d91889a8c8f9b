"""The quick way for a band without stages. A property test holds it to the general one."""
