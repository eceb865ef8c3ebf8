"""The drawing editor's logic. It imports nothing of Streamlit; web/editor*.js is its face."""
