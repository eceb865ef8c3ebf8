"""Práctica 4: encaminar flujo en un grafo fuertemente conexo."""

import sys


def leer_entrada():
    datos = [int(x) for x in sys.stdin.read().split()]
    n, m = datos[0], datos[1]
    oferta = datos[2 : 2 + n]
    aristas = []
    for k in range(m):
        pos = 2 + n + 2 * k
        aristas.append((datos[pos], datos[pos + 1]))
    return n, oferta, aristas


def recorrer(n, aristas, raiz):
    """Búsqueda en profundidad con pila; se marca el vértice al sacarlo."""
    salientes = [[] for _ in range(n)]
    for k, (origen, _) in enumerate(aristas):
        salientes[origen].append(k)
    numero = [None] * n
    padre = [None] * n
    arista_padre = [None] * n
    orden = []
    pila = [(raiz, None, None)]
    while pila:
        v, anterior, llegada = pila.pop()
        if numero[v] is not None:
            continue
        numero[v] = len(orden)
        orden.append(v)
        padre[v] = anterior
        arista_padre[v] = llegada
        for k in salientes[v]:
            destino = aristas[k][1]
            if numero[destino] is None:
                pila.append((destino, v, k))
    return orden, numero, padre, arista_padre


def calcular_enlaces(aristas, orden, numero, padre):
    """Primero la mejor arista propia de cada vértice, luego se sube por el árbol."""
    enlace = [None] * len(orden)
    minimo = list(numero)
    for k, (origen, destino) in enumerate(aristas):
        if numero[destino] < minimo[origen]:
            minimo[origen] = numero[destino]
            enlace[origen] = k
    for hijo in reversed(orden[1:]):
        p = padre[hijo]
        if minimo[hijo] < minimo[p]:
            minimo[p] = minimo[hijo]
            enlace[p] = enlace[hijo]
    return enlace


def empujar(oferta, aristas, orden, padre, enlace):
    flujo = [0] * len(aristas)
    acumulado = oferta[:]
    for i in range(len(orden) - 1, 0, -1):
        v = orden[i]
        sobrante = acumulado[v]
        if sobrante > 0:
            destino = aristas[enlace[v]][1]
            flujo[enlace[v]] += sobrante
            acumulado[destino] += sobrante
            sobrante = 0
        acumulado[padre[v]] += sobrante
    return flujo


def completar_arbol(oferta, aristas, orden, padre, arista_padre, flujo):
    saldo = oferta[:]
    for (origen, destino), cantidad in zip(aristas, flujo):
        saldo[origen] -= cantidad
        saldo[destino] += cantidad
    for v in orden[:0:-1]:
        flujo[arista_padre[v]] = -saldo[v]
        saldo[padre[v]] += saldo[v]


def principal():
    n, oferta, aristas = leer_entrada()
    orden, numero, padre, arista_padre = recorrer(n, aristas, n - 1)
    enlace = calcular_enlaces(aristas, orden, numero, padre)
    flujo = empujar(oferta, aristas, orden, padre, enlace)
    completar_arbol(oferta, aristas, orden, padre, arista_padre, flujo)
    print(" ".join(str(x) for x in flujo))


if __name__ == "__main__":
    principal()
