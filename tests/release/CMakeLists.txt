# What release 1.0 promised. Nothing in frozen/ or pictures/ is ever edited.
scntex_add_command_test(release_pictures test_pictures.py)
