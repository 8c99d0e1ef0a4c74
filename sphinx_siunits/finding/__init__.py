"""The quantities of a page, each with its grade. Nothing here knows any markup."""
