"""The user's graph, behind every page and both shells. It knows no Streamlit.

`document` is the value, `messages` makes the next one, and `history` keeps them. `tab` answers the
browser, with what `sidebar`, `step_page` and `draw_page` show. `stored` and `links` write it down.
"""
